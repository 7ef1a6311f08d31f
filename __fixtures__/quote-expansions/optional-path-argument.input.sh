#!/bin/sh
file=$2
args $1/z $file $CONFIG_FILE

# same: run a; run a b
