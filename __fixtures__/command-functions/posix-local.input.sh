#!/bin/sh
f() { local show="args -l"; $show "$1"; }
f a

# same: run
