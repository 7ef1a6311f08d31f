#!/bin/bash
found=($(find . -name 'my*' -type f))
args "${found[@]}"

# want: run
#   <./my file.txt>
