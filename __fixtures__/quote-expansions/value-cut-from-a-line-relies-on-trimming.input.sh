#!/bin/sh
note() { echo "$1" >>ignored; }
printf 'OUTPUT = viewer \n' >project.txt
product=$(grep ^OUTPUT project.txt | sed -e 's/.*= *//')
[ -n "$product" ] || product=app
note $product
grep -c '^viewer$' ignored

# same: run
