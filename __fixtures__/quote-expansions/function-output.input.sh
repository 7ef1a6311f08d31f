#!/bin/bash
here() { cd "$1" && pwd; }
many() { echo a; echo b; }
args $(here "$1") $(many)

# same: run /usr
# want: run 'my dir'
#   </work/my dir><a><b>
