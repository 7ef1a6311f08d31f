#!/bin/sh
cd /usr
where_PWD=$PWD
where() { echo "$where_PWD" | cat; }
cd /
where

# same: run
