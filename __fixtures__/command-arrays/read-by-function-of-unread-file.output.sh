#!/bin/bash
. "$1"
opts="-a -b"
args $opts
show_options

# same: echo 'show_options() { echo "$opts"; }' >lib; run ./lib
