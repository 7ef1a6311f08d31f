#!/bin/bash
name=joined
items=(p q)
printf -v "$name" '%s' "${items[*]}"
echo "$joined"
printf -v "$name" '%s' "<${items[*]}>"
echo "$joined"

# same: run
