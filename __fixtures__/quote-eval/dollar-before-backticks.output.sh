#!/bin/bash
place=HOME/bin
args "$(eval echo $`echo "$place"`)"

# same: HOME=/h run
