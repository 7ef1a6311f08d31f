#!/bin/bash
echo hi | tee ${LOGFILE:+"$LOGFILE"}; echo $?

# same: run
