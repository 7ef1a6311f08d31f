#!/bin/bash
csv=$1
args $(echo "$csv" | tr ',' ' ')
items=${csv//,/ }
args $items

# same: run a,b
