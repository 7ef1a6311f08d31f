#!/bin/bash
report() { local release=2.7.1; args $release; }
with_dots() { local IFS=.; "$1"; }
with_dots report

# same: run
