#!/bin/sh
x=one
for i in 1 2 3; do
  args $x
  [ $i = 1 ] && { x="a b"; continue; }
  x=two
done

# same: run
