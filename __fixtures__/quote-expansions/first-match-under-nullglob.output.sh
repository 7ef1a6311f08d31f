#!/bin/bash
shopt -s nullglob
log=(*.log)
tail -n 1 ${log:+"$log"}

# same: echo piped | run
