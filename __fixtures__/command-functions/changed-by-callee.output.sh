#!/bin/bash
bump() { n=2; }
n=1
cmd_n=$n
cmd() { args "$cmd_n" | cat; }
bump
cmd

# same: run
