#!/bin/bash
path=/etc/.java
inner=${path^^}
key="${inner//./}"
echo "$key"

# want: run
#   /ETC/JAVA
