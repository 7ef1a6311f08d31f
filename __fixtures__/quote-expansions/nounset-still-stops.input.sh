#!/bin/bash
set -u
args $1
echo reached

# same: run; run a
