#!/bin/bash
x=" one" ref=x
eval "MODE=\${$ref}"
args "$MODE"
items=($MODE two); args "${items[@]}"

# same: run
