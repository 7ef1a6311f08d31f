#!/bin/sh
cmd="args -a"
$cmd direct
echo x | xargs $cmd
env $cmd y

# same: run
