#!/bin/bash
sizes="1 2 4"
[ -z "$1" ] || sizes=$1
for size in $sizes; do args "$size"; done

# same: run; run '8 16'
