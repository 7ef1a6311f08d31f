#!/bin/bash
found=""
for f in a b; do
  found="$found
$f"
done
found=$(echo "$found" | sed '/^$/d')
echo "found: $found"
args $found

# same: run
