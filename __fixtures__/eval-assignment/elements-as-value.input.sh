#!/bin/bash
name=joined
items=(p q)
eval "$name=\${items[@]}"
echo "$joined"
eval "$name=\"<\${items[@]}>\""
echo "$joined"

# same: run
