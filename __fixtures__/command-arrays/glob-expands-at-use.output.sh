#!/bin/bash
cmd="args *.log"
touch one.log
$cmd

# same: run
