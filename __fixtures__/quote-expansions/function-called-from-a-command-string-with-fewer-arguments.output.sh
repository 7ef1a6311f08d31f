#!/bin/bash
twice() { $1 || $1; }
fetch() { args get $1 $2; }
fetch index --fresh
twice "fetch index"

# same: run
