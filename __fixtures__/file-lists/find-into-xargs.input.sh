#!/bin/sh
find . -name 'my*.txt' | xargs cat

# want: run
#   MINE
