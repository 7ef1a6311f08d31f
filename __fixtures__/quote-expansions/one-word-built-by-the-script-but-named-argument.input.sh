#!/bin/bash
jar=$1/probe.jar
PROBE_OPTS=port:1
[ -n "$2" ] && PROBE_OPTS="$PROBE_OPTS,host:$2"
PROBE_ARGUMENT=-javaagent:$jar=$PROBE_OPTS
args $PROBE_ARGUMENT

# want: run 'my dir'
#   <-javaagent:my dir/probe.jar=port:1>
