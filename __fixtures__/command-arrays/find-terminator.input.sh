#!/bin/bash
search="find . -name a.txt -exec cat {} ;"
$search

# same: run
