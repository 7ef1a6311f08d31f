#!/bin/bash
args --data=$(printf "{\"a\":%d,\"b\":2}" 1)

# same: run
