#!/bin/bash
cmd() { args 'a b' && args c; }
cmd

# want: run
#   <a b>
#   <c>
