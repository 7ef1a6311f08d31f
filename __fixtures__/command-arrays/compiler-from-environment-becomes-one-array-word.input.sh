#!/bin/bash
CC="${CC-args}"
family=$(basename "$CC")
probe() {
  line="$CC probe.c $CFLAGS -E"
  if $line; then echo "$family: yes"; else echo "$family: no"; fi
}
probe

# same: CC='args -m64' run
