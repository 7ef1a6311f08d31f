#!/bin/sh
echo say ${1:+"$1"} done | cat

# same: run; run a
