#!/bin/bash
first=$1
made=(${first:+"$first"} b.txt)
trap 'rm -f "${made[@]}"; ls' EXIT

# want: run 'my file.txt'
#   a.txt
#   my dir
