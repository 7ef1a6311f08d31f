#!/bin/bash
job="tr A Z < a.txt"
$job

# want: run
#   Z
