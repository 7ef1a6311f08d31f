#!/bin/sh
inner() { args $opts; }
outer() { local opts="-a -b"; inner; }
opts=-c
outer; inner

# same: run
