#!/bin/bash
cmd() { args "$1" | cat; }
cmd "$@"

# same: run 'a b'
