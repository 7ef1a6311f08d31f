#!/bin/bash
more_detail() { noise="-v -v"; }
trap more_detail USR1
noise=-q
kill -USR1 $$
args poll $noise

# same: run
