#!/bin/bash
port_2=$1 i=2 ref=keep
[ -n "$1" ] && eval echo \${port_$i}
echo "$ref"

# same: run 80; run ''
