#!/bin/bash
case $1 in
  *.tar) UNPACK=(args -x -f) ;;
  *.zip) UNPACK=(args -q) ;;
esac
"${UNPACK[@]}" "$1" || echo "cannot run ${UNPACK[*]}"

# same: run a.tar; run a.zip
