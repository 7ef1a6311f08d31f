#!/bin/bash
put() { printf -v "$1" %s "$2"; }
word=one
args "$word"
for round in 1 2; do
  args $word
  put word "x y"
done
[ "$1" ] && word=two
args $word
word+=s
args $word

# same: run; run 1
