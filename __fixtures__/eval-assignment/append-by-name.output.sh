#!/bin/bash
k=acc acc=a
printf -v "$k" '%s' "${!k} $1"
printf -v "$k" '%s' "${!k-}$1"
args "$acc"

# same: run 'b  c'
