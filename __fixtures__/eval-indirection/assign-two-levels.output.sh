#!/bin/bash
keyA=keyB valA=valB keyB=that valB=amazing
printf -v "${!keyA}" '%s' "${!valA}"
echo "$that"

# same: run
