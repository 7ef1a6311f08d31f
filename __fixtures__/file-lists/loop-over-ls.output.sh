#!/bin/sh
for f in *.txt; do
  [ -e "$f" ] || [ -L "$f" ] || continue
  args "$f"
done
echo end

# same: rm my*.txt; run
# same: rm *.txt; run
# want: run
#   <a.txt>
#   <b.txt>
#   <my file.txt>
#   end
