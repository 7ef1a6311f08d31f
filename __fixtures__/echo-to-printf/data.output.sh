#!/bin/bash
n=3
printf '%s\n' "$1"
printf '%s %s' "$1" "$2"
printf '%s\n' "$*"
echo "$n items"
echo -e "$2"
echo $2

# same: run a 'b\tc'
# want: run -n b | head -n 1
#   -n
