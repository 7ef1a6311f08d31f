#!/bin/bash
export TOOL="args -x"
$TOOL y
sh -c 'echo "$TOOL"'

# same: run
