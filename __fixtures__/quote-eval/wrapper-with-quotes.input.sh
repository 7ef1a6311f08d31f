#!/bin/bash
launch() { eval $*; }
launch args "'a b'" c

# same: run
