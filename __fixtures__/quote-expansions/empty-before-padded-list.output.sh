#!/bin/sh
mode= rest=" a"
[ "$1" ] && mode=fast
args $mode$rest

# same: run; run 1
