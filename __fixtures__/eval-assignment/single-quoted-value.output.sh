#!/bin/bash
k=a v=$1
printf -v "x_$k" '%s' "$v"
args "$x_a"

# same: run 'a  $b'
# want: run "it's"
#   <it's>
