#!/bin/bash
touch -d yesterday b.txt; rm my*.txt
for f in $(ls -tr *.txt); do args "$f"; done

# same: run
