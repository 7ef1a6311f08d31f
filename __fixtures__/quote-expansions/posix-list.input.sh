#!/bin/sh
opts="-a -b"
for word in $opts; do args $word; done
args $opts

# same: run
