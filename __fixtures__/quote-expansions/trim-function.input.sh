#!/bin/bash
trim() { echo $1; }
args "$(trim "$1")"

# same: run '  a  '
