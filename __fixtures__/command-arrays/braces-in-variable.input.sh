#!/bin/bash
files={a,b}.txt
cat $files

# want: run
#   A
#   B
