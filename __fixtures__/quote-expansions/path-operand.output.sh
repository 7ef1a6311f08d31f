#!/bin/bash
cat "$1"

# same: run a.txt
# want: run 'my file.txt'
#   MINE
