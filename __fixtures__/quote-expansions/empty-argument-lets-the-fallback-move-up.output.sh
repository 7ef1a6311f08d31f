#!/bin/bash
or_else() { echo "$1"; }
option() {
  wanted=$1; shift
  for word in "$@"; do
    case $word in "$wanted"=*) echo "$word" | sed "s/^$wanted=//"; return ;; esac
  done
}
SpeedMode=`option --speed "$@"`
SpeedMode=`or_else ${SpeedMode:+"$SpeedMode"} "normal"`
echo "speed: $SpeedMode"

# same: run
