#!/bin/sh
count=0
while IFS= read -r file <&8
do
  [ -n "$file" ] || continue
  # The answer comes from the caller.
  read -r answer
  args "$file" "$answer"
  count=$((count + 1))
done 8<<EOF
$(find . -name '*.txt' | sort)
EOF
echo $count

# same: rm *.txt; run
# want: seq 3 | run
#   <./a.txt><1>
#   <./b.txt><2>
#   <./my file.txt><3>
#   3
