#!/bin/bash
d=$1
args "$d/x y" "p q/$d" "$d""z"/f

# same: run a
# want: run 'a b'
#   <a b/x y><p q/a b><a bz/f>
