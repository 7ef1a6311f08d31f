#!/bin/bash
msg='Installing $PKG'
for PKG in foo bar; do eval echo "$msg"; done

# same: run
