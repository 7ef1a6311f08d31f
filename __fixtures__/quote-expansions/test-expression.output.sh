#!/bin/bash
cond="-f a.txt"
[ $cond ] && echo yes
op=-eq
[ 1 "$op" 1 ] && echo equal

# same: run
