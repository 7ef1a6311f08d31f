#!/bin/bash
retry() { eval "$@"; }
retry 'args a | tr a b'

# same: run
