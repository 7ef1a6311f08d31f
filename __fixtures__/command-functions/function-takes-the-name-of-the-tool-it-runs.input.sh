#!/bin/sh
mkdir bin; cp "$(command -v args)" bin/chart; PATH=$PWD/bin:$PATH
chart="${CHART:-chart} --debug"
$chart list

# same: run
