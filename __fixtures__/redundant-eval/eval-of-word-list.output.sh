#!/bin/bash
launch() { "$@"; }
launch args one "$1"

# same: run two
# want: run 'Some arg'
#   <one><Some arg>
