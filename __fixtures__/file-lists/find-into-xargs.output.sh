#!/bin/sh
find . -name 'my*.txt' -print0 | xargs -0 cat

# want: run
#   MINE
