#!/bin/bash
# shellcheck disable=SC2086
args $1.x

# same: run 'a b'
