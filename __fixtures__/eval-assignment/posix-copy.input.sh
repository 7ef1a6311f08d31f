#!/bin/sh
get() { eval "$1=\$$2"; }
src=$1
get dst src
eval "[ -n \"\$$2\" ]" && args "$dst"

# same: run 'a b' HOME
