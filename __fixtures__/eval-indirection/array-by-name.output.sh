#!/bin/bash
items=("a b" c) name=items
var_ref="${name}[@]"
copy=("${!var_ref}")
args "${copy[@]}"
eval "args \${!$name[@]}"

# same: run
