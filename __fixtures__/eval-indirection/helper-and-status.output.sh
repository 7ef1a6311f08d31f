#!/bin/bash
x_1=a i=1
false
eval "echo \"\$x_$i\" \$?"
false; ref_x="x_$i"; y=${!ref_x}; echo "$? $y"

# same: run
