#!/bin/bash
args $*
for a in $*; do args $a; done
args $@

# same: run a b
# want: run 'a b' '*'
#   <a b><*>
#   <a b>
#   <*>
#   <a b><*>
