#!/bin/bash
x=$1
args ${x%.txt} ${x##*/} ${x^^} ${#x} ${x/a/b}

# want: run 'a b.txt'
#   <a b><a b.txt><A B.TXT><7><b b.txt>
