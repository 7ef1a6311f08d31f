#!/bin/sh
cd /usr
where="echo $PWD | cat"
cd /
eval "$where"

# same: run
