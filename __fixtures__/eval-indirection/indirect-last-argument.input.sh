#!/bin/bash
eval last=\${$#}
args "$last"

# same: run a b 'c d'
