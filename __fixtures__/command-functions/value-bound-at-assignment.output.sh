#!/bin/bash
f=a.txt
saved_show_f=$f
show() { cat "$saved_show_f" | tr A-Z a-z; }
f=b.txt
show

# same: run
