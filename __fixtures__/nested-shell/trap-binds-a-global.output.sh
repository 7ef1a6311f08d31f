#!/bin/sh
log_file=$1
trap 'cat "$log_file"' EXIT
echo working

# same: run a.txt
# want: run 'my file.txt'
#   working
#   MINE
