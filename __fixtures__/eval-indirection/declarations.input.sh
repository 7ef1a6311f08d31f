#!/bin/bash
f() { eval local v=\$$1; eval "export W=\"\$$1\""; args "$v" "$W"; }
src=$1
f src; args "$v"

# same: run a
