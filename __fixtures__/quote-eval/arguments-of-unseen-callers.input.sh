#!/bin/bash
hush() { eval $@ 2>&1; }
"h$1" "$(printf 'args one\n  two')"

# same: run ush
