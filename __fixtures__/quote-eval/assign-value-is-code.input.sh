#!/bin/bash
key=slot val='"$HOME"/x'
eval $key=$val
args "$slot"

# same: run
