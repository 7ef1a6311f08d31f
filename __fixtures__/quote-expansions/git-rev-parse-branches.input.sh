#!/bin/bash
git init -q r; cd r; git -c user.name=a -c user.email=a@b commit -q --allow-empty -m x; git branch b
args $(git rev-parse --symbolic --branches)

# same: run
