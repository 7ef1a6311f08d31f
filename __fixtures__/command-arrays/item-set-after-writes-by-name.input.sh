#!/bin/bash
put() { printf -v "$1" %s "$2"; }
put item "x y"
kept=""
for item in $(echo a b c); do
  [ "$item" = b ] && continue
  kept="$kept $item"
done
args $kept

# same: run
