#!/bin/sh
second() { echo "$2"; }
second $2 $1 end

# same: run a; run a b
