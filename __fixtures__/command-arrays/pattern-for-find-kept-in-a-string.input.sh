#!/bin/bash
match="-name *.txt -type f"
find . $match | sort

# want: run
#   ./a.txt
#   ./b.txt
#   ./my file.txt
