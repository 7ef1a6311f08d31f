#!/bin/bash
files=$(ls *.txt | head -n 1)
name=$(basename "$1" .txt)
cp "$1" "$name.bak" && mv "$name.bak" "$2" && ls "$2"
wc -l < "$1"

# want: run 'my file.txt' 'my dir'
#   my file.bak
#   1
