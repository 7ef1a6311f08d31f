#!/bin/sh
f() { show() { args -l "$@"; }; show "$1"; }
f a

# same: run
