#!/bin/bash
k=hits hits=1
printf -v "$k" '%s' "$(($k + 1))"
eval "(($k++))"
echo "$hits"

# same: run
