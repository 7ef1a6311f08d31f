#!/bin/bash
args $(printf '%s\n' one two) $(ls *.txt | grep -v my)

# same: run
