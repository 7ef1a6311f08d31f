#!/bin/bash
a=b
args "$a"

# same: run
