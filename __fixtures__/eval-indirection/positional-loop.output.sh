#!/bin/bash
for i in $(seq $#); do arg=${!i}; args "$arg"; done
for ((i = 1; i <= $#; i++)); do args "${!i}"; done

# same: run a 'b c'
