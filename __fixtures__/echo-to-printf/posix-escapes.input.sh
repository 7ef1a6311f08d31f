#!/bin/sh
bold='\033[1m'
echo "${bold}$1"
echo "a\tb $1"

# same: run x
