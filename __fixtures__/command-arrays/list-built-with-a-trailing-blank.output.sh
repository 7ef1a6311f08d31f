#!/bin/bash
inputs=()
for n in 1 2; do
  inputs+=("$1/part$n.dat")
done
args merge "${inputs[@]}"

# same: run d
# want: run 'my dir'
#   <merge><my dir/part1.dat><my dir/part2.dat>
