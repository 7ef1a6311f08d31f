#!/bin/bash
search="find . -name '*.txt' -path '*my*'"
$search

# want: run
#   ./my file.txt
