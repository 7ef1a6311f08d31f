#!/bin/sh
y=$(printf '%s\n' one true)
eval "args $y | cat"

# same: run
