#!/bin/bash
set -u
for v in HOME NOPE; do
  if [ -z "${!v-}" ]; then echo "no $v"; fi
done

# same: run
