#!/bin/bash
for i in $(seq $#); do eval arg=\$$i; args "$arg"; done
for ((i = 1; i <= $#; i++)); do eval "args \"\${$i}\""; done

# same: run a 'b c'
