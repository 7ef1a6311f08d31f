#!/bin/sh
sh -c 'cat "$1"' sh "$1"

# same: run a.txt
# want: run 'my file.txt'
#   MINE
