#!/bin/bash
touch -d yesterday b.txt; rm my*.txt
while IFS= read -r -u 8 f; do [ -n "$f" ] || continue; args "$f"; done 8<<<"$(ls -tr *.txt)"

# same: run
