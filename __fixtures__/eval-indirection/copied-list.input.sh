#!/bin/bash
opts="-a -b" ref=opts
eval file=\$$ref
args $file

# same: run
