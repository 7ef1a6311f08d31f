#!/bin/bash
cat $1
exit
cat $1 ) not shell `

# want: run 'my file.txt'
#   MINE
