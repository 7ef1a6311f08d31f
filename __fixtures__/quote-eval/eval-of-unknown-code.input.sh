#!/bin/bash
code=$1
eval $code

# same: run 'args a | cat'
# want: run 'args "a  b"'
#   <a  b>
