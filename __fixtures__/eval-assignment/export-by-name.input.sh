#!/bin/bash
k=NAME
eval export $k=$1
printenv NAME

# same: run a
# want: run 'a b; echo INJECTED'
#   a b; echo INJECTED
