#!/bin/sh
pre=
[ "$1" ] && pre="args -n"
$pre echo x

# same: run; run 1
