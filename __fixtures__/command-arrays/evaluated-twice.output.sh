#!/bin/bash
cmd=(args -n ${1:+"$1"})
echo "running ${cmd[*]}" >&2
"${cmd[@]}" one
"${cmd[@]}" two

# same: run a
