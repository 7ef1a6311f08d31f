#!/bin/bash
step=args
eval "$step" first $*

# same: run "$(printf 'a\nb')"
