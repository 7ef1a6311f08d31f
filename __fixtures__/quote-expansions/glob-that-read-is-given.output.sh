#!/bin/sh
while read -r shape label; do
  args "$1"/$shape $label
done <<EOF
*.txt text files
EOF

# same: run .
