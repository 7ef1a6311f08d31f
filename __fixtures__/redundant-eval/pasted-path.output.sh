#!/bin/bash
f=$1
cat "$f"
grep -c A "$f" | cat
cat "$f"

# want: run 'my file.txt'
#   MINE
#   0
#   MINE
