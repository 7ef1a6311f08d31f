#!/bin/bash
extra="-a -b"
names="HOME extra"
for name in $names $1; do echo "${!name}"; done
args $extra

# same: run
