#!/bin/sh
x= y=one
eval args ${x:+-w $y} ${y:+-w $y}

# same: run
