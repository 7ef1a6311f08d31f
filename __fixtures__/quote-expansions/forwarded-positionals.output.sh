#!/bin/bash
args ${1:+"$1"} ${2:+"$2"} ${3:+"$3"} ${4:+"$4"}

# same: run a; run a b c
