#!/bin/sh
for i in a b; do n=$(expr ${n:+"$n"} + 1); done
echo "$n"
exit ${RETURN_CODE:+"$RETURN_CODE"}

# same: run; RETURN_CODE=3 run
