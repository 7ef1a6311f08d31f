#!/bin/bash
x_1=a i=1
false
eval echo \$x_$i \$?
false; eval "y=\$x_$i"; echo "$? $y"

# same: run
