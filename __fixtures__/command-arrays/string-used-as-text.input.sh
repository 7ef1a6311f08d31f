#!/bin/bash
cmd="args -a -b"
$cmd
echo "${cmd#args } ${#cmd}"
[ "$cmd" = "args -a -b" ] && echo same

# same: run
