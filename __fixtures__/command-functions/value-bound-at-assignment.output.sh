#!/bin/bash
f=a.txt
show_f=$f
show() { cat "$show_f" | tr A-Z a-z; }
f=b.txt
show

# same: run
