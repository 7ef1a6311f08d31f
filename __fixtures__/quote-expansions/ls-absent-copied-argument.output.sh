#!/bin/bash
dir=$1
ls ${dir:+"$dir"}

# same: run
