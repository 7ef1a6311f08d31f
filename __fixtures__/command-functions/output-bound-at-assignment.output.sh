#!/bin/bash
cmd="args $(cat a.txt) | cat"
echo Z > a.txt
eval "$cmd"

# same: run
