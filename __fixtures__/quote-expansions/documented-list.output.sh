#!/bin/sh
# A space-separated list of addresses.
: "${RECIPIENT_EMAIL:=root}"
# $1: list of hosts
visit() { args $1; }
args $RECIPIENT_EMAIL
visit "$1"

# same: RECIPIENT_EMAIL='ann bob' run 'h1 h2'
