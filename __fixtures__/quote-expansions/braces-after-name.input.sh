#!/bin/bash
a1=x a2=y a=z
args $a{1,2}

# same: run
