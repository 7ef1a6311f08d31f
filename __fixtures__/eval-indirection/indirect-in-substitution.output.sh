#!/bin/bash
for var in HOME MISSING; do
  if [ -z "${!var}" ]; then echo "no $var"; fi
  value=${!var}
  args "$value"
done

# same: run
