#!/bin/bash
eval export $(printf 'A=1\nB=2\n')
sh -c 'echo "$A,$B"'

# same: run
