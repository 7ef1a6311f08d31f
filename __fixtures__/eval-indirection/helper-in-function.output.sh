#!/bin/bash
get() { local ref_url="${1}_URL"; v=${!ref_url}; }
dev_URL=$1 url_ref=keep
get dev
args "$v" "$url_ref"

# same: run 'a b'
