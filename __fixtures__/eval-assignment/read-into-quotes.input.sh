#!/bin/bash
while read -r k v; do eval "$k=\"$v\""; done <<< "key $1"
args "$key"

# want: run '$(echo INJECTED)'
#   <$(echo INJECTED)>
