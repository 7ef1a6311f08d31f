#!/bin/bash
rm() { args "$@"; }
rm -rf /$1
rm -rf "$1"/*.none "$2/"*
echo finished

# same: run x y
# want: run '' y || echo stopped
#   stopped
