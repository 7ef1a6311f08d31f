#!/bin/bash
count=$(printf '%4d' 0)
if [ $count = 0 ]; then args $count; fi

# same: run
