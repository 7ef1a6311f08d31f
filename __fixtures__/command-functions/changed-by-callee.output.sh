#!/bin/bash
bump() { n=2; }
n=1
saved_cmd_n=$n
cmd() { args "$saved_cmd_n" | cat; }
bump
cmd

# same: run
