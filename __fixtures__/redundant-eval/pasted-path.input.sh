#!/bin/bash
f=$1
eval "cat $f"
eval "grep -c A '$f' | cat"
eval cat \"$f\"

# want: run 'my file.txt'
#   MINE
#   0
#   MINE
