#!/bin/bash
probe=("$(command -v args)")
probe+=(--socket "$1" --timeout 1)
"${probe[@]}"

# same: run d
# want: run 'my dir'
#   <--socket><my dir><--timeout><1>
