#!/bin/bash
name="${1}_CMD"
printf -v "$name" '%s' found
steps=(-C ${2:+"$2"})
for each in steps; do echo "next: $each"; done
args "${steps[@]}"

# want: run tar 'my dir'
#   next: steps
#   <-C><my dir>
