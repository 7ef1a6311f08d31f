#!/bin/bash
k=acc acc=a
eval "$k=\"\$$k \$1\""
eval "$k+=\$1"
args "$acc"

# same: run 'b  c'
