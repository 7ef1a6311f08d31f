#!/bin/sh
args -v ${3:+"$3"} p/q

# same: run
