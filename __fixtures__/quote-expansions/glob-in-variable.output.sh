#!/bin/bash
pattern='[ab].txt'
cat $pattern

# same: run
