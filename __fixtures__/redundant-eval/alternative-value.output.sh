#!/bin/sh
x= y=one
args ${x:+-w "$y"} ${y:+-w "$y"}

# same: run
