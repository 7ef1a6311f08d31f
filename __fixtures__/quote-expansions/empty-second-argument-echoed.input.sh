#!/bin/sh
keep() { x=$(echo "$@"); }
keep one ""
args $x

# same: run
