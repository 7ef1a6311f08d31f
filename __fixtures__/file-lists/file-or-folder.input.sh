#!/bin/sh
for name in $(ls "$1"); do
  args "$name"
done
for name in $(ls d*); do
  args "$name"
done

# same: mkdir d1 d2; touch d1/x d2/y; run a.txt
# want: touch 'my dir/a b'; run 'my dir'
#   <a b>
