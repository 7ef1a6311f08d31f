#!/bin/bash
OPTS="$OPTS -b"
args $OPTS
printenv OPTS

# same: OPTS='-x -y' run
