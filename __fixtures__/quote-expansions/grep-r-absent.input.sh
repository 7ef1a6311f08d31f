#!/bin/bash
grep -rl MINE $1

# same: run
