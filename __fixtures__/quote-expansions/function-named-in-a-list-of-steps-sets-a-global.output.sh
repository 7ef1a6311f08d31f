#!/bin/bash
level=-O2
enable_debug() { level="-O0 -g"; }
prepare() { :; }
steps="prepare enable_debug"
for step in $steps; do "$step"; done
args cc $level

# same: run
