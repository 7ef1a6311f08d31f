#!/bin/bash
k=a v=$1
eval "x_$k='$v'"
args "$x_a"

# same: run 'a  $b'
# want: run "it's"
#   <it's>
