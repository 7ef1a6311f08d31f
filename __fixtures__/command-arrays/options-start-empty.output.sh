#!/bin/bash
set -u
f() {
  local flags=()
  [ "$1" = v ] && flags=(-v --log "$2")
  args ${flags[@]+"${flags[@]}"} end
}
f "$1" "$2"

# same: run v out; run q out
# want: run v 'o ut'
#   <-v><--log><o ut><end>
