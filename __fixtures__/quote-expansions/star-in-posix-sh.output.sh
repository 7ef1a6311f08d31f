#!/bin/sh
wrap() { args pre "$@"; }
wrap "$@"

# same: run a b; run
# want: run 'a b'
#   <pre><a b>
