#!/bin/bash
name="${1}_CMD"
eval "$name=found"
steps="-C $2"
for each in steps; do echo "next: $each"; done
args $steps

# want: run tar 'my dir'
#   next: steps
#   <-C><my dir>
