#!/bin/bash
scratch=$1/scratch
trap 'args "$scratch"' EXIT
: >"$scratch"

# want: run 'my dir'
#   <my dir/scratch>
