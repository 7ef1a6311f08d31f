#!/bin/bash
f() { shift; args $1 end; }
f a "-x -y"
f a

# same: run
