#!/bin/bash
filters="--exclude='*.tmp' --label 'night run'"
cmd="args -a $filters $1/"
echo "running $cmd" >&2
eval $cmd

# same: run src
# want: run 'a;b c'
#   <-a><--exclude=*.tmp><--label><night run><a;b c/>
