#!/bin/bash
set -a
tool="args -x"
$tool
printenv tool

# same: run
