#!/bin/bash
list="a b:c"
IFS=:
args $list

# same: run
