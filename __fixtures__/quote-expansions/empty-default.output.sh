#!/bin/bash
args ${1:+"$1"} end

# same: run; run a
# want: run 'a b'
#   <a b><end>
