#!/bin/bash
lookup() { v="\$$1"; eval "echo "$v; }
answer=42
lookup answer

# same: run
