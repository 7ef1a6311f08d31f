#!/bin/bash
base=$1
heads=()
for n in 1 2; do
  heads+=("$base/$n/head")
  tails+=("$base/$n/tail")
done
args "${heads[@]}"
args "${tails[@]}"

# same: run out
# want: run 'my dir'
#   <my dir/1/head><my dir/2/head>
#   <my dir/1/tail><my dir/2/tail>
