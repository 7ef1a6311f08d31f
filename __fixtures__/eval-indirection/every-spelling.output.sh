#!/bin/bash
n=1
echo "${!n}"
v=${!n}
val="${!n}"
echo "${!n}"
echo "${!n}"
echo "${!n}"
x=${!n}
eval "$(printf 'w=%q' "$1")"
args "$v" "$val" "$x"

# same: run a
