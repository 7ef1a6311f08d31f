#!/bin/bash
main() {
  verbosity=-q
  while IFS== read -r key value; do declare "$key=$value"; done <overrides
  args tool $verbosity
}
echo 'verbosity=-v -v' >overrides
main

# same: run
