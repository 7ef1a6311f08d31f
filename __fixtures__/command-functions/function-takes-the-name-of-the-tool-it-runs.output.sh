#!/bin/sh
mkdir bin; cp "$(command -v args)" bin/chart; PATH=$PWD/bin:$PATH
run_chart() { ${CHART:-chart} --debug "$@"; }
run_chart list

# same: run
