#!/bin/bash
file="my file.txt"
cat "$file"

# want: run
#   MINE
