#!/bin/bash
for junk in '*.'{txt,o}; do rm -f $junk; done
ls

# same: run
