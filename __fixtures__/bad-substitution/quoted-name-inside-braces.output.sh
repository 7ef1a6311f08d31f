#!/bin/bash
arg=HOME
value=${!arg}
echo "$value"

# want: run
#   /home/user
