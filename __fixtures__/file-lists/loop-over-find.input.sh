#!/bin/bash
count=0
for f in $(find . -name '*.txt' | sort); do
  read -r answer
  args "$f" "$answer"
  count=$((count + 1))
done
echo $count

# same: rm my*.txt; seq 3 | run
# want: seq 3 | run
#   <./a.txt><1>
#   <./b.txt><2>
#   <./my file.txt><3>
#   3
