#!/bin/bash
cmd=(args -l ${1:+"$1"})
"${cmd[@]}" extra

# same: run x
# want: run 'my dir'
#   <-l><my dir><extra>
