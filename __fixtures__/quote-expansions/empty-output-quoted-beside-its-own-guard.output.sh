#!/bin/sh
git init -q -b one r && cd r || exit
snap() { git -c user.name=T -c user.email=t@example.org commit -q --allow-empty -m "$1"; }
snap first; git checkout -q --orphan two; snap second
fork=$(git merge-base one two) || :
git rev-list --count two ${fork:+--not} ${fork:+"$fork"}

# same: run
