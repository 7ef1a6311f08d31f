#!/bin/sh
: >settings
unset y
. ./settings
file=$y
args - $file

# same: run
