#!/bin/bash
confirm() {
  local action=$1
  shift
  local rest=("$@")
  "$action" "${rest[@]}"
}
confirm args "$1"

# want: run 'my file.txt'
#   <my file.txt>
