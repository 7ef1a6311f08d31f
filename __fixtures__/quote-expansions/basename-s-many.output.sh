#!/bin/bash
names=$(basename -s .txt a.txt b.txt)
args $names

# same: run
