#!/bin/bash
cmd='args "$1" | cat'
eval "$cmd"

# same: run 'a b'
