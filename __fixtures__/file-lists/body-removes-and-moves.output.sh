#!/bin/sh
for file in *.txt; do
  [ -e "$file" ] || [ -L "$file" ] || continue
  args "$file"
  rm -f "$file"
done

# same: rm my*.txt; run
