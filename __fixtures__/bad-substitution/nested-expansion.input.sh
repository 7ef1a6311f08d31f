#!/bin/bash
path=/etc/.java
key="${${path#/}//./}"
echo "$key"

# want: run
#   etc/java
