#!/bin/bash
set_var() { eval $1=\$2; }
get_var() { eval echo \$$1; }
set_var foo "$1"
get_var foo

# same: run a
# want: run 'a  *'
#   a  *
