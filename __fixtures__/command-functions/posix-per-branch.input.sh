#!/bin/sh
if [ "$1" ]; then show="args -l $1"; else show=args; fi
$show x

# same: run; run a
# want: run 'a b'
#   <-l><a b><x>
