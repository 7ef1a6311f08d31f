#!/bin/bash
compile() { args make $1; }
everything() { compile lib; compile app; }
"$@"

# same: run compile
