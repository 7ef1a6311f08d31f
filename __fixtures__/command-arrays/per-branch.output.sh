#!/bin/bash
if [ "$1" = a ]; then tool=(args -a ${2:+"$2"}); else tool=(args); fi
"${tool[@]}" end

# same: run a x; run b
# want: run a 'x y'
#   <-a><x y><end>
