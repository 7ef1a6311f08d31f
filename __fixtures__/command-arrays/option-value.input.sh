#!/bin/bash
declare -r TAR="args -czf"
out=$1 src=$2
cmd="tar -czf $out $src"
tar() { args "$@"; }
$cmd
$TAR x

# want: run 'a b' 'c d'
#   <-czf><a b><c d>
#   <-czf><x>
