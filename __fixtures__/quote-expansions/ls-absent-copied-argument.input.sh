#!/bin/bash
dir=$1
ls $dir

# same: run
