#!/bin/bash
label=job
coproc $label { :; }
args "$1/x"

# want: run 'my dir'
#   <my dir/x>
