#!/bin/bash
cd "$1" || exit
echo hi > "$2"
cat < "$2"

# same: mkdir d; run d out
# want: run 'my dir' 'o ut'
#   hi
