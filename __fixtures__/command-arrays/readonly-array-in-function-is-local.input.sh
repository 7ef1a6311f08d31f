#!/bin/bash
f() { readonly opts="-a $HOME/x"; }
f
args $opts end

# same: run
