#!/bin/sh
set -e
for file in $(find missing) $(find . -name "$1"); do
  args "$file"
done

# same: run a.txt
# want: run 'my*.txt'
#   <./my file.txt>
