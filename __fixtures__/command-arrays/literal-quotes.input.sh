#!/bin/bash
defs='-DNAME="x" -DPRICE=$5 a\b ~'
args $defs

# same: run
