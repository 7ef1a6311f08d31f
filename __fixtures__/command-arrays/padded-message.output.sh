#!/bin/bash
o=""
o="$o -a"
echo "[$o]"
args $o

# same: run
