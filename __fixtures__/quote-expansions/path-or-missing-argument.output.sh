#!/bin/sh
[ "$2" ] && set -- p/q
args ${1:+"$1"}

# same: run; run a b
