#!/bin/bash
opts="-x -y"
show() { args $opts; }
show
IFS=, show

# same: run
