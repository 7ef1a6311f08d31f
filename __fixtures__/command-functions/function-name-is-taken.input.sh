#!/bin/bash
sort="sort -r a.txt b.txt | head -n 1"
eval "$sort"
sort b.txt a.txt

# same: run
