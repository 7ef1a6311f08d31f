#!/bin/bash
args ${1:--a -b} ${2:-*.txt}

# same: run
