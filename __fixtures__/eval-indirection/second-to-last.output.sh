#!/bin/bash
var_ref="$(($# - 1))"
echo "${!var_ref}"

# same: run a b c
