#!/bin/bash
name=joined
items=(p q)
printf -v "$name" '%s' "${items[*]}"
echo "$joined"
eval "$name=\"<\${items[@]}>\""
echo "$joined"

# same: run
