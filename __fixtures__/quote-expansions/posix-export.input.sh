#!/bin/sh
export NAME=$1
printenv NAME

# same: run a; run 'a b'
