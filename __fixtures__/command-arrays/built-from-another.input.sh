#!/bin/bash
base="-a --in $1"
all="$base -z"
args $all
args $base

# same: run x
# want: run 'x y'
#   <-a><--in><x y><-z>
#   <-a><--in><x y>
