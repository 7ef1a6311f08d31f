#!/bin/bash
key=slot val=$1
printf -v "$key" '%s' "$val"
args "$slot"

# same: run plain
# want: run 'x; echo INJECTED'
#   <x; echo INJECTED>
