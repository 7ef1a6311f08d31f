#!/bin/bash
opts="-x -y"
args $opts
set | grep '^opts='

# same: run
