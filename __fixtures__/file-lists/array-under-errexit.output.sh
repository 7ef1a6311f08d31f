#!/bin/bash
set -e
echo start
found=(first)
found_lines=$(find "$1" -name 'my*.txt')
while IFS= read -r found_item; do [ -z "$found_item" ] || found+=("$found_item"); done <<<"$found_lines"
args "${found[@]}"

# same: run missing
# same: run 'my dir'
# want: run .
#   start
#   <first><./my file.txt>
