#!/bin/bash
pat=$1 re=$2 n=2
[[ abc == $pat ]] && echo glob
[[ abc =~ $re ]] && echo regex
case abc in $pat) echo case ;; esac
v=abc; echo "${v#$pat}|" $(( $n * 3 ))

# same: run 'a*' '^a.c$'
