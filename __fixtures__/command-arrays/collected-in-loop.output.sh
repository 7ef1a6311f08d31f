#!/bin/bash
found=()
for f in *.txt; do found+=("$f"); done
cat "${found[@]}"

# want: run
#   A
#   B
#   MINE
