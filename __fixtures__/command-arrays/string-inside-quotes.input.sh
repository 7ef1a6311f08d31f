#!/bin/bash
SSH="args -p 22"
RSYNC="args -e '$SSH' -a"
$RSYNC src

# want: run
#   <-e><args -p 22><-a><src>
