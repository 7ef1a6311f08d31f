#!/bin/bash
cmd=(args)
cmd+=(-a)
cmd+=("$1")
echo "Running: ${cmd[*]}" >&2
"${cmd[@]}"

# want: run "it's"
#   <-a><it's>
