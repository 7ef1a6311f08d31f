#!/bin/sh
as_excludes() {
  for word in $1; do
    echo -n "-e $word "
  done
}
noise="debug trace"
printf '%s\n' debug error trace fatal | grep -v `as_excludes "$noise"`

# same: run
