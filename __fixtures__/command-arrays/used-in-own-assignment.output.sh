#!/bin/bash
opts=one
opts=$(echo "$opts")
opts="-a -b"
args $opts

# same: run
