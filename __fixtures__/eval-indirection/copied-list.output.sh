#!/bin/bash
opts="-a -b" ref=opts
file=${!ref}
args $file

# same: run
