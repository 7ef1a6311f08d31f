#!/bin/bash
: "${DEST:?"set DEST"}"
cp a.txt "$DEST" && ls "$DEST"

# same: mkdir d; DEST=d run
# want: DEST='my dir' run
#   a.txt
