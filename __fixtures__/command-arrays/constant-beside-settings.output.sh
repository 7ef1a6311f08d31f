#!/bin/bash
readonly fields=(owner group)
. ./site.conf
for field in "${fields[@]}"; do args "$field" "$colour"; done

# same: echo colour=red >site.conf; run
