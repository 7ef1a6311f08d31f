#!/bin/bash
port_2=$1 i=2 ref=keep
[ -n "$1" ] && { ref_port="port_$i"; echo "${!ref_port}"; }
echo "$ref"

# same: run 80; run ''
