#!/bin/bash
x="p q"
install -d out $x; ls -d p q

# same: run
