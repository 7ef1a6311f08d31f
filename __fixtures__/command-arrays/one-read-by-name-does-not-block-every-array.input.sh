#!/bin/bash
show_setting() { echo "$1=${!1}"; }
LEVEL=3 COLOUR=no
for name in LEVEL COLOUR "$2"; do [ -n "$name" ] && show_setting "$name"; done
fetch() {
  local request="args --silent --output $1/page"
  $request
}
fetch "$1"

# same: run d HOME
# want: run 'my dir' | tail -n 1
#   <--silent><--output><my dir/page>
