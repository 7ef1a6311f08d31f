#!/bin/bash
cmd="echo one two"
bash -c $cmd

# want: run
#   one two
