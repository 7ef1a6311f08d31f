#!/bin/bash
extras=$(cd addons 2>/dev/null && pwd)
[ -z "$extras" ] && echo "no add-ons"
ls -d $extras a.txt

# same: run
