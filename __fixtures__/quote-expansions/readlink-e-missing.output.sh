#!/bin/bash
target=$(readlink -e /nonexistent)
args ${target:+"$target"} a.txt

# same: run
