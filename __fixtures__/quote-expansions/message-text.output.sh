#!/bin/bash
name="big world"
echo "Hello $name"

# same: run
