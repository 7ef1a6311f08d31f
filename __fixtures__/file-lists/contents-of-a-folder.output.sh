#!/bin/sh
dir=$1
for name in ${dir:+"$dir"/*}; do
  [ -e "$name" ] || [ -L "$name" ] || continue
  name=${name##*/}
  args "$name"
done
for name in "${dir:-.}"/*; do
  [ -e "$name" ] || [ -L "$name" ] || continue
  name=${name##*/}
  args "$name"
done
echo end

# same: rm my*.txt; rmdir my*; run ''
# same: mkdir d; run d
# same: mkdir d; touch d/x d/.y; ln -s nowhere d/z; run d
# want: touch 'my dir/a b'; run 'my dir'
#   <a b>
#   <a b>
#   end
