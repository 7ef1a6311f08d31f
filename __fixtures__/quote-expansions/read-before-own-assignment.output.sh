#!/bin/sh
y=
show() { args $y; y=set; }
show

# same: run
