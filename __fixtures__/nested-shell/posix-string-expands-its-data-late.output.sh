#!/bin/sh
file=$1/list
cmd='args "$file"'
[ -n "$2" ] && cmd="$cmd | tr a-z A-Z"
eval "$cmd"

# same: run d; run d up
# want: run 'a;b'
#   <a;b/list>
