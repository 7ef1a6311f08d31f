#!/bin/bash
# Set TRACER to run the tool under another program.
[ "$1" = -t ] && TRACER="args -t"
$TRACER args done

# same: TRACER='args -e -f' run
