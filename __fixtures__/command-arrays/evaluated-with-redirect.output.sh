#!/bin/bash
cmd=(args ${1:+"$1"})
cmd+=(-z)
"${cmd[@]}" > out
cat out

# same: run a
# want: run 'a; echo INJECTED'
#   <a; echo INJECTED><-z>
