#!/bin/sh
libs="@LIBS@"
args $1/@FILES@ $libs

# same: run d
