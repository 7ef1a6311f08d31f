#!/bin/bash
n=3
echo "$1"
echo -n "$1" "$2"
echo "$@"
echo "$n items"
echo -e "$2"
echo $2

# same: run a 'b\tc'
# want: run -n b | head -n 1
#   -n
