#!/bin/bash
bundles=$(ls "$1"/*.txt)
for bundle in $bundles; do
  wc -c <"$bundle"
done

# same: mkdir d; cp a.txt d; run d
# want: cp a.txt 'my dir'; run 'my dir'
#   2
