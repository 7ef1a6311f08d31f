#!/bin/bash
k=hits hits=1
eval "$k=\$(($k + 1))"
eval "(($k++))"
echo "$hits"

# same: run
