#!/bin/sh
cd /usr
saved_where_PWD=$PWD
where() { echo "$saved_where_PWD" | cat; }
cd /
where

# same: run
