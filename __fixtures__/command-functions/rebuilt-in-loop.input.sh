#!/bin/bash
for f in a.txt b.txt; do
  [ "$cmd" ] || cmd="cat $f | cat"
  eval "$cmd"
done

# same: run
