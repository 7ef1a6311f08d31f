#!/bin/bash
range="a-z A-Z"
echo abc | tr $range

# same: run
