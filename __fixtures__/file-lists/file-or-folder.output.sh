#!/bin/sh
while IFS= read -r name <&8; do
  [ -n "$name" ] || continue
  args "$name"
done 8<<EOF
$(ls "$1")
EOF
while IFS= read -r name <&8; do
  [ -n "$name" ] || continue
  args "$name"
done 8<<EOF
$(ls d*)
EOF

# same: mkdir d1 d2; touch d1/x d2/y; run a.txt
# want: touch 'my dir/a b'; run 'my dir'
#   <a b>
