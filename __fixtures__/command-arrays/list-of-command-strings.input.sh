#!/bin/bash
dir=$1
steps=('args "$dir"' 'echo done | cat')
for step in "${steps[@]}"; do eval "$step"; done

# same: run 'my dir'
