#!/usr/bin/env bash
# Installs shmod outside the checkout, from a tarball and from git, and uses the command and the typed library.
set -euo pipefail
root=$(cd "$(dirname "$0")/.." && pwd)
work=$(mktemp -d)
trap 'rm -rf "$work"' EXIT

if grep -q '"resolved":' "$root/package-lock.json"; then
  echo "package-lock.json records registry addresses" >&2
  exit 1
fi
(cd "$root" && npm pack --silent --pack-destination "$work" >/dev/null)

for source in "$work"/shmod-*.tgz "git+file://$root"; do
  cd "$(mktemp -d "$work/user.XXXXXX")"
  echo '{ "private": true, "type": "module" }' >package.json
  npm install --silent "$source"
  [ "$(echo 'cd $1' | npx --no -- shmod --write - 2>/dev/null)" = 'cd "$1"' ]
  npx --no -- shmod --help | grep -e --write >/dev/null
  echo '{ /* needs a bundled parser */ "disable": ["quote-expansions"] }' >off.json
  [ "$(echo 'cd $1' | npx --no -- shmod --quiet --config off.json --write -)" = 'cd $1' ]
  [ -f node_modules/shmod/shmod.schema.json ]
  cat >use.ts <<'END'
import { defineTransform, parse, print, rewrite, type Finding } from "shmod";
import { fixtures } from "shmod/testing";

const nothing = defineTransform({ name: "nothing", run: ({ file, facts }) => (facts.isFunction(file.path) ? [] : []) });
const findings: Finding[] = rewrite("cd $1", { transforms: ["quote-expansions", nothing] }).findings;
// @ts-expect-error: the types are real, not `any`
const wrong: number = print(parse("a"));
if (findings[0]?.level !== "safe" || String(wrong) !== "a" || typeof fixtures !== "function") throw new Error("wrong result");
END
  "$root/node_modules/.bin/tsc" --strict --module nodenext --target es2022 use.ts
  node use.js
  echo "installed and used: ${source%%/*}${source##*/}"
done

# A global install from git, with a plugin that has no shmod of its own.
cd "$(mktemp -d "$work/user.XXXXXX")"
npm install --silent --global --prefix "$work/global" "git+file://$root"
echo 'import { defineTransform } from "shmod"; export default defineTransform({ name: "none", run: () => [] });' >p.mjs
[ "$(echo 'cd $1' | "$work/global/bin/shmod" --write -t default,./p.mjs - 2>/dev/null)" = 'cd "$1"' ]
"$work/global/bin/shmod" --help | grep -e --write >/dev/null
echo "installed and used: global, from git"
