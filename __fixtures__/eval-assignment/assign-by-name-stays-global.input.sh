#!/bin/bash
put() { eval "$1=\"\$2\""; }
put slot '100% a  b'
args "$slot"

# same: run
