#!/bin/bash
all=$*
args "$all" "got: $*"
case $* in 'a b') echo matched ;; esac
[[ $* == 'a b' ]] && echo equal
cat <<< $*

# same: run a b
