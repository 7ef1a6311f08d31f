#!/bin/sh
find . -name 'my*.txt' -exec sh -c 'cat "$1" | wc -c' sh {} \;

# want: run
#   5
