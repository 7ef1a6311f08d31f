#!/bin/bash
inputs_docs='[ab].txt'
kind=docs
found=$(eval echo \$inputs_$kind)
echo "$found"

# same: run
