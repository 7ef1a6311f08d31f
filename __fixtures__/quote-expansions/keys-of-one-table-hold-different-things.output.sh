#!/bin/bash
declare -A SETTINGS
SETTINGS[SOURCES]='*.txt'
SETTINGS[WORK_DIR]=$1
args "${SETTINGS[WORK_DIR]}/log" ${SETTINGS[SOURCES]}

# same: run d
# want: rm my*.txt; run 'my dir'
#   <my dir/log><a.txt><b.txt>
