#!/bin/sh
blank=' '
a=$(echo x:y | sed 's/:/\t/'); args $a
b=$(echo x:y | sed 'y/:/ /'); args $b
c=$(echo x | sed p); args $c
d=$(echo x:y | awk -F: '{print $1; print $2}'); args $d
e=$(echo x:y | awk -F: '{$1=$1; print}'); args $e
f=$(echo x | uniq -c); args $f
g=$(echo x:y | tr : "$blank"); args $g
h=$(echo x:y | sed "s/:/$blank/"); args $h

# same: run
