#!/bin/bash
x=$(echo a1b2 | grep --only-matching '[0-9]')
args $x

# same: run
