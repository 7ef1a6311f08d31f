#!/bin/bash
false; echo $?
eval "false; echo $?"

# same: run
