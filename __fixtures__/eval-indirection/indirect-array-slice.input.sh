#!/bin/bash
a=(1 2 3); n=a; eval "args \"\${$n[@]:1}\""

# same: run
