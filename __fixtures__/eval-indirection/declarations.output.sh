#!/bin/bash
f() { local v=${!1}; export W="${!1}"; args "$v" "$W"; }
src=$1
f src; args "$v"

# same: run a
