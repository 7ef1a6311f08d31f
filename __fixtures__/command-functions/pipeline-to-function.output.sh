#!/bin/bash
newest() { ls | sort -r | head -n 1; }
newest

# same: run
