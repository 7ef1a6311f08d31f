#!/bin/bash
for package in nginx curl; do wanted_web="$wanted_web $package"; done
role=web
ref_wanted="wanted_$role"
list=$(echo ${!ref_wanted})
echo "$list" | cut -d' ' -f1

# same: run
