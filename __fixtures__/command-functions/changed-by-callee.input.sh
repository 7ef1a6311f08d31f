#!/bin/bash
bump() { n=2; }
n=1
cmd="args $n | cat"
bump
eval "$cmd"

# same: run
