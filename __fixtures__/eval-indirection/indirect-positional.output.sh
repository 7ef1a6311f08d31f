#!/bin/bash
n=1
echo "${!n}"

# same: run one
# want: run '*  x'
#   *  x
