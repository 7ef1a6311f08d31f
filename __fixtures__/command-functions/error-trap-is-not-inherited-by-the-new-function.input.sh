#!/bin/bash
trap 'echo "a step failed"' ERR
steps="ls missing 2>/dev/null; echo carried on"
eval "$steps"

# same: run
