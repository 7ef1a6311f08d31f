#!/bin/sh
setup() { extra="-x -y"; }
extra=-z
[ "$1" ] && setup
args $extra

# same: run; run 1
