#!/bin/bash
path=/etc/.java
value_inner=${path#/}
key="${value_inner//./}"
echo "$key"

# want: run
#   etc/java
