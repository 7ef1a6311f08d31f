#!/bin/sh
file=$(echo a:b | tr : ' ')
args $file

# same: run
