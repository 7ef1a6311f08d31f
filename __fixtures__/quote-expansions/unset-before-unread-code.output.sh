#!/bin/sh
: >settings
unset y
. ./settings
file=$y
args - ${file:+"$file"}

# same: run
