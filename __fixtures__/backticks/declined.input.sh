#!/bin/sh
args `echo a # comment`
args `case a in a) echo b ;; esac`
args "$`echo c`"

# same: run
