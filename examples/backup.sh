#!/bin/bash
# Archives a folder. Try it on one with a space in its name.
source_dir=${1:?name a folder}
archive=$HOME/backups/$(basename $source_dir).tgz
mkdir -p $(dirname $archive)

opts="-c -z"
[ -n "$2" ] && opts="$opts --exclude $2"
tar $opts $TAR_FLAGS -f $archive $source_dir
sudo sh -c "sha256sum $archive >>/var/log/backups"
