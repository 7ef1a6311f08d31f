#!/bin/sh
saved_show_arg1=$1
show() { args -l ${saved_show_arg1:+"$saved_show_arg1"} "$@"; }
shift
show "$1"

# same: run a b
# want: run 'a b' c
#   <-l><a b><c>
