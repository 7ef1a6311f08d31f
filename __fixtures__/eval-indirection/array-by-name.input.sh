#!/bin/bash
items=("a b" c) name=items
eval "copy=(\"\${$name[@]}\")"
args "${copy[@]}"
eval "args \${!$name[@]}"

# same: run
