#!/bin/bash
keyA=keyB valA=valB keyB=that valB=amazing
eval eval \$$keyA=\$$valA
echo "$that"

# same: run
