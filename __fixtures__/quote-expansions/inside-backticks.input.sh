#!/bin/bash
base=`basename $1`
echo "is `basename $1 .txt` and $base"

# same: run /x/a.txt
# want: run '/x/my file.txt'
#   is my file and my file.txt
