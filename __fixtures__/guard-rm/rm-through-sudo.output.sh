#!/bin/bash
dir=$1
rm() { args "$@"; }
sudo() { "$@"; }
sudo rm -r -f -- "${dir:?}"/* "${dir:?}/lib"

# want: run '' || echo stopped
#   stopped
