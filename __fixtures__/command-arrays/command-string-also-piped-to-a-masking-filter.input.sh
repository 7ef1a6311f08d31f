#!/bin/bash
scan() {
  local cmd="args"
  cmd="$cmd --key=$1"
  shown=$(echo "$cmd" | sed 's/--key=.*/--key=hidden/')
  echo "$shown" >&2
  eval "$cmd"
}
scan "$1"

# want: run 'a;b'
#   <--key=a;b>
