#!/bin/bash
opt_a=1 k=$1
if eval "[ -n \"\$opt_$k\" ]"; then echo set; else echo unset; fi
while [ "$(eval echo \$opt_$k)" = 1 ]; do echo loop; k=b; done
false || eval echo \$opt_$1 && echo end

# same: run a; run b
