#!/bin/bash
readonly fields="owner group"
. "$1"
args $fields

# same: echo 'args $fields' >plugin; run ./plugin
