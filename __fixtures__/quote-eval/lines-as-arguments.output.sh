#!/bin/bash
lines() { printf '%s\n' l1 l2; }
eval args $(lines) "$@"

# same: run a
