#!/bin/bash
export prefix=/opt
libdir='$prefix/lib'
for name in libdir; do
  value=${!name}
  sh -c "echo $value"
done

# same: run
