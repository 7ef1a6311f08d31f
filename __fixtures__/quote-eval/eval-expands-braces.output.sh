#!/bin/bash
names=quick,man
eval args {"$names"}ly

# same: run
