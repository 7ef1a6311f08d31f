#!/bin/bash
echo a.txt > 1.lst; echo b.txt > 2.lst
x=$(head -n 1 -q 1.lst 2.lst)
cat $x

# same: run
