#!/bin/sh
# SEEK_GREP chooses the command that does the searching.
SEEK_GREP="${SEEK_GREP:-$(command -v ggrep)}"
SEEK_GREP="${SEEK_GREP:-grep}"
find . -name a.txt -print0 | xargs -r0 ${SEEK_GREP} ${SEEK_ARGS} -H $1

# same: SEEK_GREP='grep -E' run 'A|B'
