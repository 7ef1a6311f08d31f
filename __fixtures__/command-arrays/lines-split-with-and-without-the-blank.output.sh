#!/bin/bash
found=()
for file in "$@"; do
  found+=(${file:+"$file"})
done
for file in "${found[@]}"; do args "$file"; done
IFS='
'
for file in "${found[@]}"; do args "$file"; done

# same: run a.txt b.txt
# want: run 'my file.txt'
#   <my file.txt>
#   <my file.txt>
