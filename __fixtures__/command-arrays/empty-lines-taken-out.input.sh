#!/bin/bash
newline='
'
found=""
for f in *.txt; do
  [ -s "$f" ] && [ "$1" ] && found="$found
$f"
done
found=$(echo "$found" | sed '/^$/d')
[ -z "$found" ] && echo none
IFS=$newline
for line in $found; do args "$line"; done

# same: run; run all
