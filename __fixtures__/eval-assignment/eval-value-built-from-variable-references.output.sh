#!/bin/sh
# Joins numbered variables: the text is a row of references, and only the last eval expands them.
gather() {
  target=$1 recipe=
  for n in 1 2; do recipe="$recipe\$1_$n "; done
  set -- '$part'
  eval "recipe=\"$recipe\""
  eval "$target=\"$recipe\""
}
part_1=left part_2=right
gather whole
echo "$whole"

# same: run
