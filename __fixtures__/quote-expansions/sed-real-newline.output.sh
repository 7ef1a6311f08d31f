#!/bin/bash
x=$(echo a,b | sed 's/,/\
/g')
args $x

# same: run
