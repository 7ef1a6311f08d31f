#!/bin/bash
script='s/,/ /g'
x=$(echo a,b | sed "$script")
args $x

# same: run
