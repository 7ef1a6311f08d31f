#!/bin/bash
eval echo \${$(($# - 1))}

# same: run a b c
