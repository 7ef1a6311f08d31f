#!/bin/bash
${CC:-args} $CFLAGS -c ${1:+"$1"} $LDFLAGS $EXTRA_OPTS

# same: run a.c; CC='args cc' CFLAGS='-O2 -g' EXTRA_OPTS='-x -y' run a.c
