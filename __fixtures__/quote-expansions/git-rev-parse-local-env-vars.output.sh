#!/bin/bash
export GIT_DIR=/x
unset $(git rev-parse --local-env-vars)
echo "${GIT_DIR-unset}"

# same: run
