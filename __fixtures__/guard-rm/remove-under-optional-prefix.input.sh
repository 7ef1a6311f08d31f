#!/bin/bash
rm() { args "$@"; }
rm -rf "$DESTDIR/opt/app/cache"

# same: run; DESTDIR=/stage run
