#!/bin/bash
set -u
relay=$(grep relay a.txt | awk '{print $2}')
test "$relay" && relay="via=$relay"
if [ "$1" = probe ]; then
  args probe "$relay"
else
  args send $relay "$1"
fi

# same: run letter
