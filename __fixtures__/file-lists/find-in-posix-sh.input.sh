#!/bin/sh
count=0
for file in `find . -name '*.txt' | sort`
do
  # The answer comes from the caller.
  read -r answer
  args "$file" "$answer"
  count=$((count + 1))
done
echo $count

# same: rm *.txt; run
# want: seq 3 | run
#   <./a.txt><1>
#   <./b.txt><2>
#   <./my file.txt><3>
#   3
