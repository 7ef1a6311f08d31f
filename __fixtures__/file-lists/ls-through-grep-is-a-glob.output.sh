#!/bin/bash
for name in *.txt; do
  [ -e "$name" ] || [ -L "$name" ] || continue
  wc -c <"$name"
done

# want: run
#   2
#   2
#   5
