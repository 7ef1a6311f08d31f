#!/bin/bash
for f in *.txt; do cat "$f"; done

# want: run
#   A
#   B
#   MINE
