#!/bin/bash
while read -r k v; do printf -v "$k" '%s' "$v"; done <<< "key $1"
args "$key"

# want: run '$(echo INJECTED)'
#   <$(echo INJECTED)>
