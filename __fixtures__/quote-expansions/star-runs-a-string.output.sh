#!/bin/bash
attempt() { $*; }
attempt "args -l x"

# same: run
