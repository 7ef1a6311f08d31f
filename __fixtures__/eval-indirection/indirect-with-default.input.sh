#!/bin/bash
name=$1
eval "v=\${$name:-fallback}"
args "$v"

# same: run HOME; run NOPE
