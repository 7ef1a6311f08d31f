#!/bin/bash
a=(one two)
set -- p q
v1=$(echo "${a[@]}"); args $v1
v2=$(echo "$@"); args $v2
v3=$(echo "x${a[@]}"); args $v3
v4=$(echo ${1+"$@"}); args $v4
v5=$(cat <<<"${a[@]}"); args $v5
none=; v6=${none:-"${a[@]}"}; args $v6
v7=${!a[@]}; args $v7
v8="${!a[*]}"; args $v8
show() { echo "$@"; }
v9=$(show a b); args $v9
lower() { echo "$@" | tr A-Z a-z; }
one=$(lower A); args $one

# same: run
