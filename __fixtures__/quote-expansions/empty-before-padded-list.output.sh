#!/bin/sh
mode= rest=" a"
[ "$1" ] && mode=fast
args ${mode:+"$mode"}$rest

# same: run; run 1
