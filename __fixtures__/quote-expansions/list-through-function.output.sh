#!/bin/bash
each() { for item in $1; do args "$item"; done; }
pass() { args $1; }
each "a b"
pass "-x -y"

# same: run
