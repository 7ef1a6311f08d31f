#!/bin/bash
a=$(echo {1..3}); args $a
b=$(printf '%s\n' {x,y}); args $b
c=$(printf 'x\040y'); args $c
d=$(echo -e 'x\ty'); args $d
e=$(printf '%b' 'x\ty'); args $e
pair=x:y
f=$(IFS=:; echo $pair); args $f
g=$({ echo x >&2; echo y; } 2>&1); args $g
h=$(echo x; echo y >&1); args $h
i=$(echo x && echo y || echo z); args $i

# same: run
