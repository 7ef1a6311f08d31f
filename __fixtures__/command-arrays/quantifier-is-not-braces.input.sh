#!/bin/bash
re='A{1,2}'
grep -E $re a.txt

# same: run
