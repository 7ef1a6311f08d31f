#!/bin/bash
scan() {
  local cmd=(args)
  cmd+=(--key="$1")
  shown=$(echo "${cmd[*]}" | sed 's/--key=.*/--key=hidden/')
  echo "$shown" >&2
  "${cmd[@]}"
}
scan "$1"

# want: run 'a;b'
#   <--key=a;b>
