#!/bin/bash
dir=$1
args "$dir/sub/$2.log" --out="$dir"

# same: run d n
# want: run 'my dir' n
#   <my dir/sub/n.log><--out=my dir>
