#!/bin/sh
a=$(dirname x/1 y/2); args $a
b=$(basename -a x/1 y/2); args $b
both="x/1 y/2"
c=$(dirname $both); args $c
d=$(readlink main.sh); args - ${d:+"$d"}
e=$(expr "x y" \| z); args $e
f=$(dirname x/1); args "$f"

# same: run
