#!/bin/bash
# shmod-disable-next-line quote-expansions
args $1.x
args $1.y

# want: run 'a b'
#   <a><b.x>
#   <a b.y>
