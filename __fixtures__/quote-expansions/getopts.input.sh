#!/bin/bash
while getopts o:v opt; do
  case $opt in o) out=$OPTARG ;; v) verbose=-v ;; esac
done
args $verbose $out

# same: run; run -v; run -o x -v
# want: run -o 'a b'
#   <a b>
