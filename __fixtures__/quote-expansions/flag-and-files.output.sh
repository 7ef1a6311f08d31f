#!/bin/sh
verbose=
case $1 in -v) verbose=-v; shift;; esac
for f in "$@"; do
  [ -e "$f" ] || continue
  args ${verbose:+"$verbose"} "$f"
done

# want: run -v 'my file.txt'
#   <-v><my file.txt>
