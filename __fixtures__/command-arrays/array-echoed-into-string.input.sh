#!/bin/bash
mode=
[ $# -eq 0 ] && mode="p/q one"
opts=$(echo $mode)
args $opts $mode

# same: run
