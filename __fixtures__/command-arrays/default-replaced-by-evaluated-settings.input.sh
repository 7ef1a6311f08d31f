#!/bin/bash
modes="-a -b"
eval "$(cat site.conf)"
args $modes

# same: echo 'modes="-x -y"' >site.conf; run
