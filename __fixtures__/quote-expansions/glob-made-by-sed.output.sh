#!/bin/sh
match=$(echo "$1" | sed 's/%v/*/')
args ./$match
eval args "$match"

# same: run %v.txt
