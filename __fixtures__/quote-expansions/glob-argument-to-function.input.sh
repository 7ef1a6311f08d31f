#!/bin/bash
clean() { ls $1; }
clean '[ab].txt'

# same: run
