#!/bin/bash
f() {
  local opts=()
  [ -n "$1" ] && opts+=(-I "$1/inc")
  args "${opts[@]}" end
}
f; f d

# same: run
