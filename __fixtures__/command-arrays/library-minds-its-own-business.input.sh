#!/bin/bash
. ./helpers.inc
log_opts="-v --log $1/run.log"
announce
args $log_opts

# same: echo 'announce() { echo starting; }' >helpers.inc; run d
# want: echo 'announce() { :; }' >helpers.inc; run 'my dir'
#   <-v><--log><my dir/run.log>
