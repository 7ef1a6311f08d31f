#!/bin/bash
# shellcheck disable=SC2086,SC2089,SC2090
look() {
  local cmd="args --path $1"
  eval "$cmd"
}
look "$1"

# want: run 'a;b'
#   <--path><a;b>
