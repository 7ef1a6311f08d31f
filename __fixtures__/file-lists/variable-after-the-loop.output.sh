#!/bin/bash
last() {
  file=none
  local next_file
  for next_file in *.txt; do [ -e "$next_file" ] || [ -L "$next_file" ] || continue; file=$next_file; :; done
  args "$file"
  local next_file
  while IFS= read -r -d '' next_file; do file=$next_file; :; done < <(find . -name '*.txt' -print0 | sort -z)
  args "$file"
}
last

# same: rm *.txt; run
# want: run
#   <my file.txt>
#   <./my file.txt>
