#!/bin/bash
read -N 3 a b <<< 'p q r'
args $a

# same: run
