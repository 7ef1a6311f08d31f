#!/bin/bash
a=(x1 x2); n=a; eval "args \"\${$n[@]#x}\""

# same: run
