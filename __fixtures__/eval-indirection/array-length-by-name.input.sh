#!/bin/bash
items=(a b c) name=items
eval "n=\${#$name[@]}"
echo "$n"

# same: run
