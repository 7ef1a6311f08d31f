#!/bin/bash
saved_cmd_arg1=$1
cmd() { args ${saved_cmd_arg1:+"$saved_cmd_arg1"} | cat; }
cmd

# same: run x
# want: run 'x; echo INJECTED'
#   <x; echo INJECTED>
