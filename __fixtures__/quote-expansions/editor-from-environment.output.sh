#!/bin/bash
$EDITOR ${1:+"$1"}

# same: EDITOR='args --wait' run a.txt
