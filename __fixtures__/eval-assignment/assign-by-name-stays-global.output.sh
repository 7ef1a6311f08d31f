#!/bin/bash
put() { printf -v "$1" '%s' "$2"; }
put slot '100% a  b'
args "$slot"

# same: run
