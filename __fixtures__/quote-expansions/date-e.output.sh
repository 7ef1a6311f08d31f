#!/bin/bash
day=$(date -d 2020-01-05 +%e)
[ $day = 5 ] && echo fifth
mkdir out/ ; touch out/$day; ls out

# same: run
