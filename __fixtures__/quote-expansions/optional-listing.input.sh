#!/bin/bash
ls $1 | head -n 1

# same: run; run a.txt
# want: run 'my file.txt'
#   my file.txt
