#!/bin/bash
SYNC=(args -a --delete)
REMOTE_OPTS="-o BatchMode=yes -p 2222"
for host in web1 web2; do
  CMD=("${SYNC[@]}" -e "ssh $REMOTE_OPTS" "$host:/etc/" "$1/$host")
  if [ -n "$VERBOSE" ]; then echo "${CMD[@]}" >&2; fi
  "${CMD[@]}" || echo "failed for $host"
done

# same: run d
# want: run 'my dir' | head -n 1
#   <-a><--delete><-e><ssh -o BatchMode=yes -p 2222><web1:/etc/><my dir/web1>
