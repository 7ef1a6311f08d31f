#!/bin/bash
rm() { args "$@"; }
d=/tmp/build
rm -rf "$d"/
[ -n "$1" ] || exit 0
rm -r "$1/"
rm -f "$2/"

# same: run; run a
