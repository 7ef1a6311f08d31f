#!/bin/bash
rm() { args "$@"; }
root=$(cd "$1" && pwd)
rm -rf "$root/"*.none "$root"/usr
echo finished

# same: run /usr
# want: run /nope || echo stopped
#   stopped
