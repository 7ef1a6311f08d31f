#!/bin/bash
n=$(printf '   3\n')
[ $n = 3 ] && echo three
c=$(wc -l < a.txt)
[ $c -eq 1 ] && echo one

# same: run
