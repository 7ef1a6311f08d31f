#!/bin/bash
x=$(echo a,b:c | tr ',:' '\n\n')
args $x

# same: run
