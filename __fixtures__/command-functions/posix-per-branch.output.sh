#!/bin/sh
if [ "$1" ]; then show_arg1=$1; show() { args -l "$show_arg1" "$@"; }; else show() { args "$@"; }; fi
show x

# same: run; run a
# want: run 'a b'
#   <-l><a b><x>
