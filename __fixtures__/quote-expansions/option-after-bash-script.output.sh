#!/bin/bash
echo 'args "$@"' > t.sh
x="a b"
bash t.sh -c $x

# same: run
