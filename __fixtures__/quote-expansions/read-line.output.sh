#!/bin/bash
while read -r line; do args "$line.bak"; done

# same: echo one | run
# want: echo 'one two' | run
#   <one two.bak>
