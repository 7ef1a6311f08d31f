#!/bin/bash
read -r packages
args $packages
read -r answer
args $answer

# same: printf 'a b\nc d\n' | run
