#!/bin/bash
log_info() { echo "$*"; }
line="cannot open $1 (it's locked)"
log_info $line

# same: run a.txt
