#!/bin/sh
convert() { sed 's,\\,/,g'; }
printf '%s\n' 'a\b' | convert

# same: run
