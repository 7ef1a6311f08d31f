#!/bin/bash
n=3
eval echo {1..$n}
for i in $(eval echo "{1..$n}"); do args "$i"; done

# same: run
