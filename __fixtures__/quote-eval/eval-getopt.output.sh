#!/bin/bash
parsed=$(getopt -o n: -- "$@")
eval set -- "$parsed"
args "$@"

# same: run -n x y
# want: run -n 'x  y'
#   <-n><x  y><-->
