#!/bin/bash
items=("$1" second)
args "${items[@]}"
args "${items[@]}"

# same: run first
# want: run 'a b'
#   <a b><second>
#   <a b><second>
