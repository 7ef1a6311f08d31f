#!/bin/bash
opts="-a"
if [ -n "$1" ]; then opts="$opts --name $1"; fi
opts+=" -z"
echo "using $opts"
args $opts

# same: run; run x
# want: run 'x y'
#   using -a --name x y -z
#   <-a><--name><x y><-z>
