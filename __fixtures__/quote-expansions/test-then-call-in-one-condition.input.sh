#!/bin/bash
expand_all() { target="lib app"; }
target=$1
if [ "$target" = all ] && expand_all; then
  args make $target
fi

# same: run all
