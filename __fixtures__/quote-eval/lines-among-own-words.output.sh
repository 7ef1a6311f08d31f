#!/bin/sh
names=$(printf '%s\n' one two | cat)
other=$(printf 'one\ntwo' | fold)
export first="args $names" second="args -v $other"
eval $first
eval $second

# same: run
