#!/bin/bash
dir=$1
touch "$dir/x.c" "$dir/y.c"
args "$dir"/*.c "$dir"/{p,q}

# same: mkdir d; run d
# want: run 'my dir'
#   <my dir/x.c><my dir/y.c><my dir/p><my dir/q>
