#!/bin/bash
n=HOME
eval echo \\$n

# same: run
