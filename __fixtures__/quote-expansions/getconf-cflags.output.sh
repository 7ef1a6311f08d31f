#!/bin/bash
args cc $(getconf LFS_CFLAGS) main.c

# same: run
