#!/bin/sh
for file in $(ls *.txt); do
  args "$file"
  rm -f "$file"
done

# same: rm my*.txt; run
