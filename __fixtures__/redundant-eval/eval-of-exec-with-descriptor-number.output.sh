#!/bin/sh
mute() {
  case $1 in
    [0-9]) eval "exec $1>/dev/null" ;;
  esac
}
mute "$1"
echo hidden >&7
echo reached

# same: run 7
