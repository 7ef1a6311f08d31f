#!/bin/bash
inner() { echo "${o#-}"; }
outer() { local o="-a -b"; args $o; inner; }
outer

# same: run
