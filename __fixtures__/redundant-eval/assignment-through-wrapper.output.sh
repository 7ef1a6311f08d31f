#!/bin/bash
launch() { eval "$@"; }
launch A=1 printenv A

# same: run
