#!/bin/bash
tracing=+x
[ -n "$DEBUG" ] && tracing=-x
set $tracing
ls ${1:+"$1"}

# same: run
