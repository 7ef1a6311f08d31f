#!/bin/bash
echo 'target="-m fast"' > conf
target=slow
. ./conf
args $target

# same: run
