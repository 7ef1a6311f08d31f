#!/bin/bash
git init -q r; cd r; git -c user.name=a -c user.email=a@b commit -q --allow-empty -m x
last=$(git rev-list --tags --max-count=1)
git log --format=%s ${last:+"$last"}

# same: run
