#!/bin/bash
if [ -f $1 ] && [ $2 = yes ]; then echo found; else echo no; fi

# same: run a.txt yes; run nope yes; run a.txt no
# want: run 'my file.txt' yes
#   found
