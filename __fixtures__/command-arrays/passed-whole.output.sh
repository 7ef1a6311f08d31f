#!/bin/bash
o=(-a -b)
args "${o[@]}"
args "${o[*]}"

# same: run
