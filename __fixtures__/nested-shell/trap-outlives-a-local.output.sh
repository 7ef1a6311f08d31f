#!/bin/bash
prepare() {
  local log_file=$1
  trap "cat $(printf %q "$log_file")" EXIT
}
prepare "$1"

# same: run a.txt
# want: run 'my file.txt'
#   MINE
