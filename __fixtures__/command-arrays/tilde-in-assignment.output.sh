#!/bin/bash
HOME=/home/someone
opts=~/conf" -v"
args $opts

# same: run
