#!/bin/bash
name=$1
env LANG=C bash -c "args '$name' done"

# same: run 'a b'
# want: run "it's"
#   <it's><done>
