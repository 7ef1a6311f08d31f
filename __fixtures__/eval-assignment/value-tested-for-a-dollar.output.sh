#!/bin/sh
spool=/var/spool
while read -r path; do
  for name in path; do
    eval text=\${$name}
    case $text in
      [$]*) eval $name=$text ;;
    esac
  done
  args "$path"
done

# same: echo '$spool/active' | run
