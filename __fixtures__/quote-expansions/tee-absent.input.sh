#!/bin/bash
echo hi | tee $LOGFILE; echo $?

# same: run
