#!/bin/bash
IFS=:
set -- $1
args "$#" "$2"

# same: run a:b:c
