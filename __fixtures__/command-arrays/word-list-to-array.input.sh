#!/bin/bash
hosts="alpha beta"
for h in $hosts; do args "$h"; done

# same: run
