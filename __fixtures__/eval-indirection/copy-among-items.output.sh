#!/bin/bash
x=" one" ref=x
MODE=${!ref}
args "$MODE"
items=($MODE two); args "${items[@]}"

# same: run
