#!/bin/sh
eval args -v $3 p/q

# same: run
