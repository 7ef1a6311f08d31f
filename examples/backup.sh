#!/bin/bash
# Archives a folder. Try it on one with a space in its name.
source_dir=${1:?name a folder}
archive=$HOME/backups/$(basename $source_dir).tgz

opts="-c -z"
[ -n "$2" ] && opts="$opts --exclude $2"

mkdir -p $(dirname $archive)
tar $opts $TAR_FLAGS -f $archive $source_dir
