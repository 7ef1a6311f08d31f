#!/bin/bash
name=$1
v=${!name:-fallback}
args "$v"

# same: run HOME; run NOPE
