#!/bin/bash
cmd="echo a; echo b"
eval "$cmd | wc -l"

# same: run
