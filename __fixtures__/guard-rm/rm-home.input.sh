#!/bin/bash
rm() { args "$@"; }
rm -fr ~/$1

# same: run a
# want: run || echo stopped
#   stopped
