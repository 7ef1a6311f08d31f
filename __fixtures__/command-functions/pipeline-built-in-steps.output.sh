#!/bin/bash
cmd="ls -1"
cmd="$cmd ${1:+$(printf %q "$1")}"
cmd="$cmd | wc -l"
eval "$cmd"

# same: run a.txt
