#!/bin/sh
file=$1
sh -c "cat $file | wc -c"

# same: run a.txt
# want: run 'my file.txt'
#   5
