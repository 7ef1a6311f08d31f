#!/bin/bash
n=$(printf '% d' 5)
args $n

# same: run
