#!/bin/bash
parts=($1)
args "${#parts[@]}"

# same: run 'a b c'
