#!/bin/bash
count=0
while IFS= read -r folder; do
  [ -n "$folder" ] || continue
  mkdir "$folder/new"
  count=$((count + 1))
done <<<"$(find . -type d)"
echo $count

# same: rmdir my*; mkdir -p d/e; run
# want: run
#   2
