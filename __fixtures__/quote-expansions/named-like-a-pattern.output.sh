#!/bin/sh
args ./$FILE_GLOB
grep -c "$pattern" a.txt

# same: FILE_GLOB='*.txt' pattern=A run
