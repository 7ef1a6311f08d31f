#!/bin/bash
must() { "$@" || exit 1; }
echo 'speed="-j 4"' >site.rc
speed=-j1
must source ./site.rc
args make $speed

# same: run
