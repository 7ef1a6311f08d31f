#!/bin/bash
var1=$1 i=1
ref_var="var$i"
echo "${!ref_var}"
{ ref_var="var${i}"; [ -n "${!ref_var}" ]; } && echo "${!i:-none}"

# want: run 'a  b'
#   a  b
#   a  b
