#!/bin/sh
# usage: main.sh COMPILER FLAGS SOURCE
[ -n "$1" ] && [ -n "$3" ] || exit 1
$1 $2 -M "$3"

# same: run args '-Ia -Ib' a.txt
