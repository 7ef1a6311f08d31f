#!/bin/bash
args $(basename $(dirname $1))

# same: run /a/b/c
# want: run '/a/b b/c'
#   <b b>
