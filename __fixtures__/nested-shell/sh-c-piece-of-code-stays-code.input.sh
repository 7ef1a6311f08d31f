#!/bin/bash
filter="| tr a-z A-Z"
[ "$2" = raw ] && filter=
bash -c "echo $1 $filter"

# same: run word
# same: run word raw
