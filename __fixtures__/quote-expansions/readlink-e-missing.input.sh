#!/bin/bash
target=$(readlink -e /nonexistent)
args $target a.txt

# same: run
