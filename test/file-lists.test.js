import { expect, test } from "vitest";
import { rewrite } from "../src/index.js";

const options = { transforms: ["file-lists"] };
const inBash = (code) => rewrite(`#!/bin/bash\n${code}\n`, options);

test.each([
  "for word in $(cat list); do :; done",
  "for word in $(ls -l); do :; done",
  "for word in $(find . -printf '%s %p\\n'); do :; done",
  "for word in $(find . 2>&1); do :; done",
  "IFS=:; for word in $(find .); do :; done",
  "ls() { echo a b; }; for word in $(ls); do :; done",
  'for all in "$(find .)"; do :; done',
  "find . -print0 | xargs -0 rm",
  "find . | xargs -d '\\n' rm",
  "find . -exec cat {} + | xargs rm",
])("%s is no finding", (code) => {
  expect(inBash(code).findings).toEqual([]);
});

test.each([
  ["manual", "for file in first $(find .); do :; done"],
  ["manual", "all=($(find .)) || exit"],
  ["manual", 'all=($(find "${all[@]}"))'],
  ["manual", "declare -r all=($(find .))"],
  ["manual", "find . | cut -c3- | xargs rm"],
  ["manual", "find . | xargs -E end rm"],
  ["unsafe", "for file in $(find . | awk '{ print $1, $2 }'); do :; done"],
])("is %s: %s", (level, code) => {
  expect(inBash(code).findings).toMatchObject([{ level, fixed: false }]);
});

test.each(["set -f", "shopt -s dotglob", "GLOBIGNORE=x"])("after %s, no glob stands for ls", (setting) => {
  expect(inBash(`${setting}\nfor file in $(ls); do echo "$file"; done`).output).toContain("<(ls)");
});

test("the list takes a descriptor that the script does not use", () => {
  expect(inBash('exec 8>log 9>lock\nfor file in $(find .); do cat "$file"; done').output).toContain("-u 7 file");
});

test("a script that waits for jobs gets no process substitution", () => {
  expect(inBash('for file in $(find . | sort); do cat "$file" & wait; done').output).not.toContain("<(");
});
