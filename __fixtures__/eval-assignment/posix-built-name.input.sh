#!/bin/sh
k=a
eval "x_$k='$1'"
v=$(eval echo \$x_$k)
w=`eval echo \\$x_$k`
args "$v"
[ "$1" != b ] || args "$w"

# same: run b
# want: run "it's  *"
#   <it's  *>
