#!/bin/sh
file=a.txt
trap "cat $file" EXIT
file=b.txt

# same: run
