#!/bin/bash
show() { args start ${1:+"$1"} ${2:+"$2"}; }
show "$1"
show "$1" extra

# same: run x
# want: run 'a b'
#   <start><a b>
#   <start><a b><extra>
