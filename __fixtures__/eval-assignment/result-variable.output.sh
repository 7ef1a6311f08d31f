#!/bin/bash
f() { local __r=$1 value='a  b'; printf -v "$__r" '%s' "$value"; }
g() { local out; f out; args "$out"; }
g; args "$out"

# same: run
