#!/usr/bin/env bash
# Has pre-commit install the hooks from this repository's last commit, and run them in a project with a vendor/ folder.
set -euo pipefail
root=$(cd "$(dirname "$0")/.." && pwd)
work=$(mktemp -d)
trap 'rm -rf "$work"' EXIT
export PRE_COMMIT_HOME=$work/cache
# pre-commit hides the user's npm config, which may name the registry.
npm_config_registry=$(npm config get registry)
export npm_config_registry

git init --quiet "$work/project"
cd "$work/project"
mkdir vendor
printf '#!/bin/sh\ncd $1\n' | tee a.sh >vendor/a.sh
printf 'all:\n\tcd $$dir\n' | tee Makefile >vendor/Makefile
echo '{ "exclude": ["vendor/"] }' >shmod.config.json
cat >.pre-commit-config.yaml <<END
default_language_version: { node: system }
repos:
  - repo: $root
    rev: $(git -C "$root" rev-parse HEAD)
    hooks: [{ id: shmod-check }, { id: shmod-embedded-check }, { id: shmod }, { id: shmod-embedded }]
END
git add .
pre-commit install-hooks

# The first time each of the four has something to say, and the second time none.
[ "$(pre-commit run --all-files | grep -c 'Failed$')" = 4 ]
[ "$(git diff --name-only | xargs)" = "Makefile a.sh" ]
git add .
pre-commit run --all-files
