#!/bin/sh
while [ $# -gt 0 ]; do
  case $1 in *=*) eval $1 ;; esac
  shift
done
args "$a"

# same: run a=b
# want: run 'a=$(echo INJECTED) x'
#   <$(echo INJECTED) x>
