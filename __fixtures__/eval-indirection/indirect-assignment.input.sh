#!/bin/bash
colour=$1 name=colour
eval a=\$$name
eval b=\"\$$name\"
eval "c=\${$name}"
eval 'd=$'$name
eval e="\$$name"
args "$a" "$b" "$c" "$d" "$e"

# same: run 'dark  red'
