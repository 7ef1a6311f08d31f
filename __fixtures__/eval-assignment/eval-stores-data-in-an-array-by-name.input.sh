#!/bin/bash
keep() { eval "$1[$2]=\"$3\""; }
keep seen 0 "$1"
args "${seen[0]}"

# want: run '$(echo ran)'
#   <$(echo ran)>
