#!/bin/bash
cmd="args @FLAGS@ $1/x"
$cmd

# same: run d
