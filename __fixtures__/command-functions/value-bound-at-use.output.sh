#!/bin/bash
show() { cat "$f" | tr A-Z a-z; }
for f in a.txt b.txt; do show; done

# same: run
