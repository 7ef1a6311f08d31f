#!/bin/sh
for file in *.txt; do
  [ -e "$file" ] || [ "$file" != '*.txt' ] || continue
  args "$file"
  rm -f b.txt
  cd 'my dir'
done

# same: rm my*.txt; run
