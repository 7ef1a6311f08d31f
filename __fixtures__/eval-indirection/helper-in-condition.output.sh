#!/bin/bash
opt_a=1 k=$1
if { ref_opt="opt_$k"; [ -n "${!ref_opt}" ]; }; then echo set; else echo unset; fi
while [ "$(ref_opt="opt_$k"; echo "${!ref_opt}")" = 1 ]; do echo loop; k=b; done
false || { ref_opt="opt_$1"; echo "${!ref_opt}"; } && echo end

# same: run a; run b
