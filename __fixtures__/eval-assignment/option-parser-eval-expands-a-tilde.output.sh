#!/bin/bash
for word; do
  case $word in
    --*=*) key=${word%%=*}; eval "${key#--}=${word#*=}" ;;
  esac
done
echo "$prefix"

# same: run --prefix=~/opt
