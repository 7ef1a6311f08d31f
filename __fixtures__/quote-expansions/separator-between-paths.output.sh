#!/bin/sh
separator=:
[ "$1" ] && separator=';'
IFS=$separator
for dir in /bin$separator/usr/bin; do args "$dir"; done
args /a$separator/b

# same: run; run 1
