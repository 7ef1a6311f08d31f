#!/bin/bash
cmd="args a
  b"
eval $cmd

# same: run
