#!/bin/bash
items=("a b" c) name=items
ref_name="${name}[@]"
copy=("${!ref_name}")
args "${copy[@]}"
eval "args \${!$name[@]}"

# same: run
