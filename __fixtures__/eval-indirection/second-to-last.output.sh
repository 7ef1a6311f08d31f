#!/bin/bash
ref_name="$(($# - 1))"
echo "${!ref_name}"

# same: run a b c
