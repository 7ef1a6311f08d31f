#!/bin/bash
args ~/$1/x

# same: run d
# want: run 'a b'
#   </home/user/a b/x>
