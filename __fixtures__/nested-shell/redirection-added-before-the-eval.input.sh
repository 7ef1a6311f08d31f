#!/bin/bash
cmd="args dump $1"
[ -n "$2" ] && cmd="$cmd >$2"
echo "running: $cmd" >&2
eval $cmd
[ -z "$2" ] || cat "$2"

# same: run shop; run shop out
# want: run 'a;b'
#   <dump><a;b>
