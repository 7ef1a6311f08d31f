#!/bin/sh
show() { args -a \
  -b "$@"; }
show c

# same: run
