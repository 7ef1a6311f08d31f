#!/bin/bash
a=
b=
[ $# -gt 0 ] && a="-x -y" b="-x -y"
args $a $b
[[ -v a ]] && echo a is set
test -v b && echo b is set

# same: run
