#!/bin/bash
n=1
eval echo \${$n}

# same: run one
# want: run '*  x'
#   *  x
