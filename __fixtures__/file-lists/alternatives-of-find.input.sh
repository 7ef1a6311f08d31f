#!/bin/sh
find . -maxdepth 1 -name a.txt -o -name 'my*.txt' | sort | xargs args
find . -name a.txt -o -name 'my*.txt' -print | xargs args
find . -type f | grep my | xargs args

# same: rm my*.txt; run
# want: run
#   <./a.txt><./my file.txt>
#   <./my file.txt>
#   <./my file.txt>
