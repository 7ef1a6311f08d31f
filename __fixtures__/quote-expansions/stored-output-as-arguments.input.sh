#!/bin/bash
found=$(printf '%s\n' 11 12 13 | grep 1)
args $found

# same: run
