#!/bin/bash
set -e
echo start
found=(first $(find "$1" -name 'my*.txt'))
args "${found[@]}"

# same: run missing
# same: run 'my dir'
# want: run .
#   start
#   <first><./my file.txt>
