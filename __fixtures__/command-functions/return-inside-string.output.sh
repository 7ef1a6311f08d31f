#!/bin/bash
check() { bail='echo stop && return 3'; eval "$bail"; echo unreachable; }
check; echo "$?"

# same: run
