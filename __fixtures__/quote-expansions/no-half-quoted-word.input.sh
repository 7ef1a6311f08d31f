#!/bin/sh
ext=txt n=2
args $STEM.$ext $STEM-$ext $1/part.$n

# same: STEM=a run d
