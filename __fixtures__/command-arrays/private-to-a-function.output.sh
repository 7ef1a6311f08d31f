#!/bin/bash
. "$1"
show() {
  _FIELDS=(owner group)
  for field in "${_FIELDS[@]}"; do site_hook "$field"; done
}
show

# same: echo 'site_hook() { args "$@"; }' >site; run ./site
