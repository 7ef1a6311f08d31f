#!/bin/bash
excl="--exclude='*.o' --exclude=$1"
args $excl

# want: run 'a b'
#   <--exclude=*.o><--exclude=a b>
