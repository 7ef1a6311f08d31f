#!/bin/bash
shopt -so nounset
opts=""
[ -n "${1-}" ] && opts="-a $1/x"
args $opts end

# same: run
