#!/bin/bash
put() { printf -v "$1" %s "$2"; }
widen() { put item "$item more"; }
kept=""
for item in a b; do
  widen
  kept="$kept $item"
done
args $kept

# same: run
