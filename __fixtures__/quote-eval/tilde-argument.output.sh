#!/bin/bash
eval cd $1; pwd
eval echo $1
eval d="$1"; echo "$d"

# same: run '~'
