#!/bin/bash
bundles=("$1"/*.txt)
for bundle in "${bundles[@]}"; do
  [ -e "$bundle" ] || [ -L "$bundle" ] || continue
  wc -c <"$bundle"
done

# same: mkdir d; cp a.txt d; run d
# want: cp a.txt 'my dir'; run 'my dir'
#   2
