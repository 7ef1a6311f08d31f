#!/bin/bash
ssh() { args "$@"; }
remote=(ssh host ls '|' wc)
"${remote[@]}"

# same: run
