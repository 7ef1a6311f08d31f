#!/bin/bash
f=a.txt
show="cat $f | tr A-Z a-z"
f=b.txt
eval "$show"

# same: run
