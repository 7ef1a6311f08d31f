#!/bin/bash
last=${!#}
args "$last"

# same: run a b 'c d'
