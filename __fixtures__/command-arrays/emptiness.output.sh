#!/bin/bash
set -u
extra=()
[ "$1" = y ] && extra=(-x "$2")
if [ -n "${extra[*]-}" ]; then args "${extra[@]}"; else echo none; fi
[[ -z ${extra[*]-} ]] && echo empty

# same: run y a; run n a
# want: run y 'a b'
#   <-x><a b>
