#!/bin/bash
for k in a b; do eval "var_$k=$1"; done
eval "readonly RO_$k=\"$1\""
f() { eval "local loc_$k=\"\$1\""; echo "$loc_b"; }
f "$1"; args "$var_a" "$RO_b"

# same: run x
# want: run 'x y'
#   x y
#   <x y><x y>
