#!/bin/bash
eval set -- "$1"
args "$@"
eval "parts=($2)"
args "${parts[@]}"

# same: run '"a b" c' '"d e" f'
