#!/bin/bash
set -euo pipefail
IFS=$'\n\t'
file=$1
lines=$(printf 'a b\nc\n')
cat "$file"
args $lines

# same: run a.txt; run 'my file.txt'
