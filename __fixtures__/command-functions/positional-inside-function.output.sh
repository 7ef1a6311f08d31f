#!/bin/bash
cmd_arg1=$1
cmd() { args ${cmd_arg1:+"$cmd_arg1"} | cat; }
cmd

# same: run x
# want: run 'x; echo INJECTED'
#   <x; echo INJECTED>
