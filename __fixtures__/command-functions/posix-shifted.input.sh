#!/bin/sh
show="args -l $1"
shift
$show "$1"

# same: run a b
# want: run 'a b' c
#   <-l><a b><c>
