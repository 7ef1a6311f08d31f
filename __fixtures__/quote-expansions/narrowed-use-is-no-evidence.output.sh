#!/bin/sh
y=$(printenv WORDS)
args $y
case $y in one) args "$y" ;; esac

# same: WORDS='a b' run; WORDS=one run
