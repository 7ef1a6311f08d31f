#!/bin/bash
count=0
while IFS= read -r -d '' -u 8 f; do
  read -r answer
  args "$f" "$answer"
  count=$((count + 1))
done 8< <(find . -name '*.txt' -print0 | sort -z)
echo $count

# same: rm my*.txt; seq 3 | run
# want: seq 3 | run
#   <./a.txt><1>
#   <./b.txt><2>
#   <./my file.txt><3>
#   3
