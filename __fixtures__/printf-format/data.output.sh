#!/bin/bash
red='\033[31m' width=4 format='%s!\n'
printf "${red}got %s\n" "$1"
printf "%s and %s and %d%% of %s\n" first "$1" 5 "$2"
printf -v kept "[%s]" "$1"; echo "$kept"
printf "%${width}s\n" "$1"
printf "$format" "$1"
printf "$2 %s\n" a b
printf "%b%s\n" "$GREEN" "$2"

# same: GREEN='\033[32m' run x y
# want: run '100%' y | head -n 2 | tail -n 1
#   first and 100% and 5% of y
