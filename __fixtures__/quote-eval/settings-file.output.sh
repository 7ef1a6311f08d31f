#!/bin/bash
printf '%s\n' 'A="x y"' > conf
while IFS== read -r k v; do eval "$k=$v"; done < conf
args "$A"

# same: run
