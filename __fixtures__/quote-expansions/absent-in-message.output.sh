#!/bin/sh
echo "$1" | { read -r first rest; echo ${first:+"$first"} ${rest:+"$rest"}; }
echo ${1:+"$1"} ${2:+"$2"}
echo start ${UNSET_HERE:+"$UNSET_HERE"} end

# same: run a
