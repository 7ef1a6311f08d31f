#!/bin/bash
# The parser only sets variables that already exist; `pieces` is created after it has finished.
parts=2
while [ "${1#--}" != "$1" ]; do
  key=${1#--}
  [ -z "${!key+set}" ] && exit 2
  printf -v "$key" '%s' "$2"
  shift 2
done
outdir=$1
pieces=()
for n in $(seq "$parts"); do
  pieces+=("$outdir/piece.$n")
done
args "${pieces[@]}"

# same: run --parts 3 out
# want: run 'my dir'
#   <my dir/piece.1><my dir/piece.2>
