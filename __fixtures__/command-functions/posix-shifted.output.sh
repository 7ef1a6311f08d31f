#!/bin/sh
show_arg1=$1
show() { args -l ${show_arg1:+"$show_arg1"} "$@"; }
shift
show "$1"

# same: run a b
# want: run 'a b' c
#   <-l><a b><c>
