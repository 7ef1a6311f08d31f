#!/bin/bash
f() { local cmd="args f | cat"; eval "$cmd"; }
g() { local cmd="args g | cat"; f; eval "$cmd"; }
g

# same: run
