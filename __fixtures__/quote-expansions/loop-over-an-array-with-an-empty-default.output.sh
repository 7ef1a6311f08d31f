#!/bin/bash
set -u
todo=("$@")
for one in ${todo[@]+"${todo[@]}"}; do args "$one"; done
echo end

# same: run
# want: run 'my file.txt'
#   <my file.txt>
#   end
