#!/bin/bash
opts="-a"
while getopts o: letter; do
  case $letter in o) opts="$opts $OPTARG" ;; esac
done
args rsync $opts

# same: run -o '--delete -z'
