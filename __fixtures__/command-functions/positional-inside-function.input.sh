#!/bin/bash
cmd="args $1 | cat"
eval "$cmd"

# same: run x
# want: run 'x; echo INJECTED'
#   <x; echo INJECTED>
