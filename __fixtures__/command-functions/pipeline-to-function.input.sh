#!/bin/bash
newest="ls | sort -r | head -n 1"
eval $newest

# same: run
