#!/bin/bash
cmd="args $1"
cmd="$cmd -z"
eval "$cmd > out"
cat out

# same: run a
# want: run 'a; echo INJECTED'
#   <a; echo INJECTED><-z>
