#!/bin/sh
set -e
while IFS= read -r file <&8; do
  [ -n "$file" ] || continue
  args "$file"
done 8<<EOF
$(find missing || true; find . -name "$1")
EOF

# same: run a.txt
# want: run 'my*.txt'
#   <./my file.txt>
