#!/bin/sh
file=$2
args "$1/z" ${file:+"$file"} ${CONFIG_FILE:+"$CONFIG_FILE"}

# same: run a; run a b
