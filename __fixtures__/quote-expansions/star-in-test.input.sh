#!/bin/bash
[ -z $* ] && echo none
echo done

# same: run; run a
