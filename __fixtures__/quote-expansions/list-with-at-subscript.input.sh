#!/bin/bash
list="a b"
for x in ${list[@]}; do args "$x"; done

# same: run
