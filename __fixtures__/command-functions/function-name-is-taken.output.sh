#!/bin/bash
run_sort() { sort -r a.txt b.txt | head -n 1; }
run_sort
sort b.txt a.txt

# same: run
