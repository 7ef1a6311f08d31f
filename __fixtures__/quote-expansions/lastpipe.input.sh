#!/bin/bash
shopt -s lastpipe
v=x
echo | { v="1 2"; }
args $v

# same: run
