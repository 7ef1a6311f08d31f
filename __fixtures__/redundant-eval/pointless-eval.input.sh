#!/bin/bash
eval a=b
eval 'args "$a"'

# same: run
