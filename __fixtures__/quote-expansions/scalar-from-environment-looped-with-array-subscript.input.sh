#!/bin/bash
# Never an array: it comes from the environment, which can only hold strings.
for peer in ${WAIT_FOR_PEERS[@]}; do
  args "waiting" "$peer"
done

# same: WAIT_FOR_PEERS='db:5432 cache:6379' run
