#!/bin/bash
for n in $(seq 3) `echo x y`; do args "$n"; done

# same: run
