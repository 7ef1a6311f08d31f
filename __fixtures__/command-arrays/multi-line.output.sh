#!/bin/bash
readonly names=(
  alpha
  beta
)
for n in "${names[@]}"; do args "$n"; done
flags=(-a
  -b)
args "${flags[@]}"

# same: run
