#!/bin/sh
SUDO=
[ "$1" = root ] && SUDO=env
$SUDO args done

# same: run; run root
