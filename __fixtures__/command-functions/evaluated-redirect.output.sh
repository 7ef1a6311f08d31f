#!/bin/bash
log="out.log"
run_it() { args x >> "$log" 2>&1; }
run_it
cat "$log"

# same: run
