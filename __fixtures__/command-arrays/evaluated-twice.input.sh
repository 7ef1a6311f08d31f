#!/bin/bash
cmd="args -n $1"
echo "running $cmd" >&2
eval $cmd one
eval $cmd two

# same: run a
