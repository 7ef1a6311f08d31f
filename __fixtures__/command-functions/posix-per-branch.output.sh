#!/bin/sh
if [ "$1" ]; then saved_show_arg1=$1; show() { args -l "$saved_show_arg1" "$@"; }; else show() { args "$@"; }; fi
show x

# same: run; run a
# want: run 'a b'
#   <-l><a b><x>
