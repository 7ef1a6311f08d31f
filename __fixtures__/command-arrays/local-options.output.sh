#!/bin/bash
f() {
  local opts=()
  opts=(-a)
  [[ -n $1 ]] && opts+=(--x="$1")
  if [ -z "${opts[*]}" ]; then return; fi
  args "${opts[@]}" "$2"
}
f "$1" z

# want: run 'a b'
#   <-a><--x=a b><z>
