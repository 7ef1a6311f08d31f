#!/bin/bash
lister=(args -a -l)
[ "$1" ] && IFS=$'\n'
"${lister[@]}" here

# same: run
# want: run strict
#   <-a><-l><here>
