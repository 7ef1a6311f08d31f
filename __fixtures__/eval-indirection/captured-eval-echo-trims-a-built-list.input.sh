#!/bin/bash
for package in nginx curl; do wanted_web="$wanted_web $package"; done
role=web
list=$(eval echo \$wanted_$role)
echo "$list" | cut -d' ' -f1

# same: run
