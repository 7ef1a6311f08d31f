#!/bin/bash
key=slot val=$1
eval $key=$val
args "$slot"

# same: run plain
# want: run 'x; echo INJECTED'
#   <x; echo INJECTED>
