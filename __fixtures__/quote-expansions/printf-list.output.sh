#!/bin/sh
words="a b c"
printf '%s\n' $words
printf '%s=%s\n' "$1" "$2"

# same: run k v
# want: run 'k k' v
#   a
#   b
#   c
#   k k=v
