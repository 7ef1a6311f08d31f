#!/bin/bash
v=x
show() { args $v; }
with() { local v="1 2"; "$@"; }
with show

# same: run
