#!/bin/bash
opts="-a -b"
args $opts
n=opts; echo "${!n}"

# same: run
