#!/bin/bash
old=$IFS
IFS=:
for d in $1; do args "$d"; done
IFS=$old
cat "$2"

# same: run a:b a.txt
# want: run a 'my file.txt'
#   <a>
#   MINE
