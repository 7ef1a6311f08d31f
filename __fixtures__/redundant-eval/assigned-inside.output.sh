#!/bin/bash
x=old
eval "x=new; echo $x > out; cat out"

# same: run
