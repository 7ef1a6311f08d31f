#!/bin/bash
git init -q; git add a.txt b.txt; git diff --cached --name-only -C $1

# same: run
