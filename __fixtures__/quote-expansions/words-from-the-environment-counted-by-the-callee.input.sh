#!/bin/sh
# The program that calls this hook may put several names in ZONE_NAME.
announce() {
  slot=$1
  shift
  names="$@"
  message="$slot $#"
  for name in $names; do message="$message $name off"; done
  args $message
}
if [ -n "$ZONE_NAME" ]; then
  announce 4 $ZONE_NAME
fi

# same: ZONE_NAME='a.example b.example' run
