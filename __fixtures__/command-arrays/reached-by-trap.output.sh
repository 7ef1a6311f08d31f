#!/bin/bash
tmp=(a.txt b.txt)
trap 'args "${tmp[@]}"' EXIT
cat "${tmp[@]}"

# same: run
