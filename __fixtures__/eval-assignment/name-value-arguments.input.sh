#!/bin/bash
for arg do
  case $arg in (*=*) eval $arg ;; esac
done
args "$action" "$module"

# same: run action=build module=core
# want: run 'action=a b' 'module=$(echo INJECTED)'
#   <a b><$(echo INJECTED)>
