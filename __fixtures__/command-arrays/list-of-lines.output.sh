#!/bin/bash
newline='
'
found=()
for f in *.txt; do
  found+=("seen $f")
done
IFS=$newline
for line in "${found[@]}"; do args "$line"; done

# same: run
