#!/bin/bash
readonly limit=1
eval 'limit=2' 2>/dev/null
echo "went on"
f() { eval 'limit=3'; echo "status $?"; }
f

# same: run
