#!/bin/bash
set_var() { printf -v "$1" '%s' "$2"; }
get_var() { echo "${!1}"; }
set_var foo "$1"
get_var foo

# same: run a
# want: run 'a  *'
#   a  *
