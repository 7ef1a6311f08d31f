#!/bin/bash
get() { eval "v=\$${1}_URL"; }
dev_URL=$1 url_ref=keep
get dev
args "$v" "$url_ref"

# same: run 'a b'
