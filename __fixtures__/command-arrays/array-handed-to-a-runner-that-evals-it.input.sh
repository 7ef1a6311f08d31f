#!/bin/bash
step() {
  echo "+ $*" >&2
  [ -n "$PRETEND" ] || eval "$@"
}
sample=$1
job="args --batch \"--vars name='${sample}' depth='3'\" report.r"
step $job

# same: run liver
