#!/bin/bash
for name in $(ls | grep '\.txt$'); do
  wc -c <"$name"
done

# want: run
#   2
#   2
#   5
