#!/bin/sh
file=p/q
for i in 1; do
  for j in 1; do file="-k -l"; done
done
args $file

# same: run
