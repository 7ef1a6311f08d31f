#!/bin/bash
cmd=(args key ${1:+"${1}"} "${2}")
out=$("${cmd[@]}")
echo "$out"

# same: run a 'b c'
# want: run 'a; echo INJECTED' '$HOME'
#   <key><a; echo INJECTED><$HOME>
