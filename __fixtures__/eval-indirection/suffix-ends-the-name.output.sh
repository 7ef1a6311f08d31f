#!/bin/bash
base=/opt name=base
eval path=\$"${name}${REST}/foo"
eval other=\$"${name}${REL_PATH}"
args "$path" "$other"

# same: REST=/a REL_PATH=/b run
