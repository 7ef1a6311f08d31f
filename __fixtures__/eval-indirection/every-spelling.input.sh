#!/bin/bash
n=1
eval echo \$$n
v=$(eval echo \${$n})
eval "val=\"\${$n}\""
eval echo "\$$n"
eval echo '$'$n
eval echo '${'$n'}'
x=`eval "echo \\${$n}"`
eval $(printf 'w=%q' "$1")
args "$v" "$val" "$x"

# same: run a
