#!/bin/bash
pack() {
  local speed=fast
  local "$@"
  args compress $speed a.txt
}
pack "$@"

# same: run speed=
