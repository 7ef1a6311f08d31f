#!/bin/sh
echo "$1" | { read -r first rest; echo $first $rest; }
echo $1 $2
echo start $UNSET_HERE end

# same: run a
