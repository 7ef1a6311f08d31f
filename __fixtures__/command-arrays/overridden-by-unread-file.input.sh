#!/bin/bash
opts="-a -b"
. "$1"
args $opts

# same: echo 'opts="-x -y -z"' >site; run ./site
