#!/bin/bash
field=(cut -d '|' -f 2)
either=(grep -E 'A|B')
who=(args '--format=%an<%ae>')
echo 'a|b' | "${field[@]}"
"${either[@]}" a.txt
"${who[@]}"

# same: run
