#!/bin/bash
count=0
for folder in $(find . -type d); do
  mkdir "$folder/new"
  count=$((count + 1))
done
echo $count

# same: rmdir my*; mkdir -p d/e; run
# want: run
#   2
