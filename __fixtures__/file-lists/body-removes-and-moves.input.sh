#!/bin/sh
for file in $(ls *.txt); do
  args "$file"
  rm -f b.txt
  cd 'my dir'
done

# same: rm my*.txt; run
