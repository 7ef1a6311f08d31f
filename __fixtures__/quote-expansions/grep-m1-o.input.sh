#!/bin/bash
x=$(echo 'a1 b2' | grep -m1 -o '[0-9]' | awk '{print $1}')
args $x

# same: run
