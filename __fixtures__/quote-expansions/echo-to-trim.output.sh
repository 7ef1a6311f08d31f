#!/bin/bash
count=$(printf '   7\n')
count=$(echo $count)
flat=$(echo $(printf 'a\nb\n'))
args "$count" "$flat"

# same: run
