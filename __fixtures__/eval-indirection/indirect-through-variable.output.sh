#!/bin/bash
lookup() { echo "${!1}"; }
answer=42
lookup answer

# same: run
