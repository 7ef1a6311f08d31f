#!/bin/bash
APP=$1
container_id=$(cat "$APP/container")
args stop "$container_id"
args notify "$APP" stopped

# same: mkdir d; echo 7f >d/container; run d
