#!/bin/sh
dir=$1
list() { args -l ${dir:+"$dir"} "$@"; }
list one
list two

# same: run d
# want: run 'my dir'
#   <-l><my dir><one>
#   <-l><my dir><two>
