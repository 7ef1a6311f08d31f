#!/bin/bash
verbose=
[ "$1" = -v ] && verbose=--verbose
args ${verbose:+"$verbose"} "$2.txt"

# same: run -v a; run -q a
# want: run -q 'a b'
#   <a b.txt>
