#!/bin/bash
args $([ "$1" ] && echo -v) end

# same: run; run 1
