#!/bin/bash
eval $(dircolors -b)
OPTS="-v --log $1/run.log"
eval "$(dircolors -b)"
args $OPTS

# same: run d
# want: run 'my dir'
#   <-v><--log><my dir/run.log>
