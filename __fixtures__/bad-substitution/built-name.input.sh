#!/bin/bash
var1=$1 i=1
echo ${var$i}
[ -n "${var${i}}" ] && echo "${$i:-none}"

# want: run 'a  b'
#   a  b
#   a  b
