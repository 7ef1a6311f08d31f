#!/bin/bash
prefix=/opt
libdir='$prefix/lib'
fill() {
  eval "$1=\"${!1}\""
}
fill libdir
echo "$libdir"

# same: run
