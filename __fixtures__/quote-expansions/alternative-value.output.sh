#!/bin/bash
args ${1:+--name "$1"} end

# same: run; run a
# want: run 'a b'
#   <--name><a b><end>
