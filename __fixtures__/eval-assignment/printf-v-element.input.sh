#!/bin/bash
put() { eval "$1=\$2"; }
a=(x y); put "$1" z; args "${a[@]}"

# same: run 'a[1]'
