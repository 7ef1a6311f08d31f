#!/bin/bash
from=$1
exec 5>&1
exec 6>&$from-
echo moved >&6

# same: run 5
