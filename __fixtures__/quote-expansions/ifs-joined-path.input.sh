#!/bin/bash
IFS=:
for d in /x:$1; do args "$d"; done

# same: run a:b
