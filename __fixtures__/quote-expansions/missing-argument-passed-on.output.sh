#!/bin/sh
inner() { args start ${1:+"$1"}; }
inner "$1"
file=$2
for i in $file end; do args "$i"; done

# same: run; run a b
