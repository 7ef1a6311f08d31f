#!/bin/bash
query=(-r '.["name"]')
args jq "${query[@]}"

# same: run
