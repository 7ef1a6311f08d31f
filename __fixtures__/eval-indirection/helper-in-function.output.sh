#!/bin/bash
get() { local url_ref2="${1}_URL"; v=${!url_ref2}; }
dev_URL=$1 url_ref=keep
get dev
args "$v" "$url_ref"

# same: run 'a b'
