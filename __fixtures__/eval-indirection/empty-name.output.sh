#!/bin/bash
name=
[ "$1" ] && name=HOME
eval echo \$$name
echo after

# same: run; run 1
