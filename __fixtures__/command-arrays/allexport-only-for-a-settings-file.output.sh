#!/bin/bash
set -a
colour=red
set +a
tool=(args -C ${1:+"$1"})
"${tool[@]}"
printenv colour

# same: run d
# want: run 'my dir'
#   <-C><my dir>
#   red
