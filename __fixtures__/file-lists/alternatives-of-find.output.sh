#!/bin/sh
find . -maxdepth 1 \( -name a.txt -o -name 'my*.txt' \) -print0 | sort -z | xargs -0 args
find . -name a.txt -o -name 'my*.txt' -print0 | xargs -0 args
find . -type f | grep my | tr '\n' '\0' | xargs -0 args

# same: rm my*.txt; run
# want: run
#   <./a.txt><./my file.txt>
#   <./my file.txt>
#   <./my file.txt>
