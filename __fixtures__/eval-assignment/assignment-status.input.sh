#!/bin/bash
k=x
eval "$k=\$(false)" || echo failed
eval "$k=$(false)" && echo fine

# same: run
