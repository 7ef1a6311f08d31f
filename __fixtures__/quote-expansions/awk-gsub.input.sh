#!/bin/bash
x=$(echo a,b | awk '{gsub(/,/," "); print}')
args $x

# same: run
