#!/bin/bash
for var in HOME MISSING; do
  if [ -z "$(eval "echo \$$var")" ]; then echo "no $var"; fi
  value=`eval echo \\$$var`
  args "$value"
done

# same: run
