#!/bin/bash
last() {
  file=none
  for file in $(ls *.txt); do :; done
  args "$file"
  for file in $(find . -name '*.txt' | sort); do :; done
  args "$file"
}
last

# same: rm *.txt; run
# want: run
#   <my file.txt>
#   <./my file.txt>
