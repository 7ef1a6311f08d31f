#!/bin/bash
red='\033[31m' width=4 format='%s!\n'
printf "${red}got $1\n"
printf "%s and $1 and %d%% of $2\n" first 5
printf -v kept "[$1]"; echo "$kept"
printf "%${width}s\n" "$1"
printf "$format" "$1"
printf "$2 %s\n" a b
printf "$GREEN$2\n"

# same: GREEN='\033[32m' run x y
# want: run '100%' y | head -n 2 | tail -n 1
#   first and 100% and 5% of y
