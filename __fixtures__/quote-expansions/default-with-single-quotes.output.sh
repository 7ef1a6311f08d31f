#!/bin/bash
args ${1:-'none'}

# same: run; run x
