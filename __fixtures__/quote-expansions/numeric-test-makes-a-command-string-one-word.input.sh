#!/bin/bash
# Only a number can pass the test, so shmod forgets the words; but the shell reads them as an expression, and the test passes.
if [ -n "$1" ]; then packer="args - 9"; else packer=0; fi
if [[ $packer -ne 0 ]]; then
  $packer a.txt
fi

# same: run yes
