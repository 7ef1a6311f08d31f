#!/bin/sh
if (eval 'a=(1 2)') 2>/dev/null; then echo arrays; else echo none; fi

# same: run
