#!/bin/sh
prefix=/opt
libdir='$prefix/lib'
bindir="\${prefix}/bin"
for name in libdir bindir; do
  eval "value=\${$name}"
  eval "$name=$value"
done
echo "$libdir $bindir"

# same: run
