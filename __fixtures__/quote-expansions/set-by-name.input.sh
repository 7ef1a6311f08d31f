#!/bin/sh
put() { eval "$1=\$2"; }
mode=fast
put mode "-a -b"
args $mode

# same: run
