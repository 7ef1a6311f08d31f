#!/bin/bash
set -e
echo start
eval 'false && true'
echo unreachable

# same: run
