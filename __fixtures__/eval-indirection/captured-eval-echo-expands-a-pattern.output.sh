#!/bin/bash
inputs_docs='[ab].txt'
kind=docs
ref_inputs="inputs_$kind"
found=$(echo ${!ref_inputs})
echo "$found"

# same: run
