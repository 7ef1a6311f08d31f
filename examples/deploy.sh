#!/bin/bash
# Publishes a build to the stage that the first argument names.
stage=$1
test_ROOT=/srv/test live_ROOT=/srv/live
eval root=\$${stage}_ROOT
shift

rm -rf $root/*
cp -r $* $root/
