#!/bin/bash
n=2
echo "${!n}"

# want: run one 'two  2'
#   two  2
