#!/bin/sh
args "$1" $2
rm -f "$1/stale"

# same: run d '-a -b'
