#!/bin/bash
n=zz; eval ": \${$n:=d}"; args "$zz"

# same: run
