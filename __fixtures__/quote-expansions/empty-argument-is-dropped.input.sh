#!/bin/bash
f() { args $@; }
f "" x

# same: run
