#!/bin/bash
args $1 $2 $3 $4

# same: run a; run a b c
