#!/bin/bash
log=$1
echo started >"$log"; cat "$log"

# same: run out
# want: run 'o; echo INJECTED'
#   started
