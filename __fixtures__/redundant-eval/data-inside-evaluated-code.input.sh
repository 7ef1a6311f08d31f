#!/bin/bash
log=$1
eval "echo started >$log; cat $log"

# same: run out
# want: run 'o; echo INJECTED'
#   started
