#!/bin/bash
name=$1
env LANG=C bash -c 'args "$1" done' bash "$name"

# same: run 'a b'
# want: run "it's"
#   <it's><done>
