#!/bin/bash
colour=$1 name=colour
a=${!name}
b="${!name}"
c=${!name}
d=${!name}
e=${!name}
args "$a" "$b" "$c" "$d" "$e"

# same: run 'dark  red'
