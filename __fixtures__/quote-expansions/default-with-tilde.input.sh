#!/bin/bash
args ${1:-~/cache}

# same: run; run x
