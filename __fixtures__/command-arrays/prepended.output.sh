#!/bin/bash
opts=(-b ${1:+"$1"})
opts=(-a "${opts[@]}")
args "${opts[@]}"

# same: run x
# want: run 'x y'
#   <-a><-b><x y>
