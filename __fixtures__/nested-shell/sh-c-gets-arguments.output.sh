#!/bin/sh
file=$1
sh -c 'cat "$1" | wc -c' sh "$file"

# same: run a.txt
# want: run 'my file.txt'
#   5
