#!/bin/sh
show() { args $1; }
show $1 "-a -b"

# same: run
# same: run x
