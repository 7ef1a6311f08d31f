#!/bin/bash
opts="-a -b"
set_option() { printf -v "${1#--}" %s "$2"; }
set_option "$1" "$2"
args $opts

# same: run --opts '-x -y'
