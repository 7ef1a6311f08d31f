#!/bin/bash
file=$1
folder=$2
if [ -n "$folder" ]; then folder="--into $folder"; fi
eval args put "$file" "$folder"

# same: run a.txt; run a.txt box
# want: run 'my file.txt' box
#   <put><my file.txt><--into><box>
