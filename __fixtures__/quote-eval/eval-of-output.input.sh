#!/bin/bash
emit() { echo 'export foo=bar'; [ -n "$1" ] && echo 'echo "two  spaces"'; }
eval $(emit "$1")
eval `emit`
echo "$foo"

# same: run
# want: run more
#   two  spaces
#   bar
