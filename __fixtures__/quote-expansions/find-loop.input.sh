#!/bin/bash
find . -name 'my*.txt' | while read -r x; do cat $x; done

# want: run
#   MINE
