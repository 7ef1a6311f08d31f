#!/bin/bash
found=()
while IFS= read -r -d '' found_item; do found+=("$found_item"); done < <(find . -name 'my*' -type f -print0)
args "${found[@]}"

# want: run
#   <./my file.txt>
