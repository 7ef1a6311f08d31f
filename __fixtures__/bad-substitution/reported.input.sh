#!/bin/bash
cmd=true
for ((i = 1; i < 2; i++)); do args "$($i)"; done
$($cmd)

# same: run a
