#!/bin/bash
eval dir=~$1
args "$dir"

# same: run root
