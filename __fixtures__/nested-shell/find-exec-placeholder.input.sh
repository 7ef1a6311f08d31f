#!/bin/sh
find . -name 'my*.txt' -exec sh -c 'cat {} | wc -c' \;

# want: run
#   5
