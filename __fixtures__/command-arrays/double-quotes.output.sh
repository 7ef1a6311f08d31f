#!/bin/bash
cmd=(args --title "$1" x)
"${cmd[@]}"

# want: run 'a b'
#   <--title><a b><x>
