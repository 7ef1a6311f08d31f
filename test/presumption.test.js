/** How doubts, paths and emptiness are weighed against each other. */
import { describe, expect, test } from "vitest";
import { rewrite } from "../src/index.js";

const run = (code) => rewrite(`#!/bin/bash\n${code}\n`, { transforms: ["quote-expansions"] });
const lastLine = (code) => run(code).output.trimEnd().split("\n").at(-1);
const lastFinding = (code) => run(code).findings.at(-1);

describe("a list that only may arrive", () => {
  const table = 'row[1]="src/*.c"; row[2]=$1; x=${row[$2]}\n';

  test.each([
    [`${table}cat $x/name`, 'cat "$x/name"'],
    [`${table}echo >$x`, 'echo >"$x"'],
    ['f() {\ncd $1; tool $1; }; f "a -b"; f c', 'cd "$1"; tool "$1"; }; f "a -b"; f c'],
    ['all=("$@"); one=${all[i]}\ntool out/$one', 'tool "out/$one"'],
    ['l="a b"; l="$l c"; x=$(echo $l | cut -d" " -f2)\ntool $x/y', 'tool "$x/y"'],
  ])("does not outweigh a path: %j", (code, fixed) => expect(lastLine(code)).toBe(fixed));

  test.each([`${table}tool $x`, "tool $things", "n=$(wc -l <a); tool $n"])("is unclear, not meant: %j", (code) => {
    expect(lastFinding(code)).toMatchObject({ level: "manual", deliberate: undefined, fixed: false });
  });

  test.each(['x="-a -b"; tool $x', "x='*.c'; ls $x/y", "tool $CFLAGS", "kill $(pgrep a | sort)"])(
    "differs from one that is known: %j",
    (code) => expect(lastFinding(code)).toMatchObject({ level: "manual", deliberate: true }),
  );
});

test.each([
  'f() { shift; for id in "$@"; do\nls dir/$id.gz; done; }; f x "*"; f x "$1"',
  'for a in $1; do saved=$IFS; IFS="${IFS}_"\ntool $a; IFS=$saved; done',
])("a pattern that one caller passes, or a separator that is added, is no mere doubt: %j", (code) => {
  expect(lastLine(code)).toMatch(/^(ls dir\/\$id\.gz|tool \$a);/);
});

describe("emptiness", () => {
  test.each([
    ['x=$1; if [ -z "$x" ]; then x=a; fi\ntool $x', 'tool "$x"'],
    ["n=1; case $1 in -j) n=$2 ;; esac\ntool --threads $n", 'tool --threads "$n"'],
    ["if a; then x=one; elif b; then x=two; fi\ntool add $x file", 'tool add "$x" file'],
    ["if a; then x=-a; elif b; then x=-b; fi\ntool add $x file", 'tool add ${x:+"$x"} file'],
    ["x=; a && x=b.txt; a && cp $x dir\ncat a.txt $x", 'cat a.txt ${x:+"$x"}'],
    ["compgen -W 'a b' -- $cur", `compgen -W 'a b' -- "$cur"`],
    [". ./site.conf\ntool show $old_name up", 'tool show ${old_name:+"$old_name"} up'],
    ["cp $1 $2", 'cp "$1" "$2"'],
    ["for pair in a:b c:; do\ntool x ${pair##*:} y; done", "tool x ${pair##*:} y; done"],
  ])("%j", (code, fixed) => expect(lastLine(code)).toBe(fixed));

  test("a test that an empty value passes says so, and is unsafe where the value is shown to be empty", () => {
    expect(lastFinding("[ -d $1 ]")).toMatchObject({ basis: "presumed", message: expect.stringContaining("an empty") });
    expect(lastFinding("[ -x $(which tool) ]")).toMatchObject({ level: "unsafe", fixed: false });
    expect(lastLine("[ -z $(which tool) ]")).toBe('[ -z "$(which tool)" ]');
  });
});

test.each([
  ["a=$PWD/a b=$PWD/b; . ./lib.sh\necho Copying $a to $b.", 'echo "Copying $a to $b."'],
  ["a=$PWD/a; . ./lib.sh\necho -n Copying $a", 'echo -n Copying "$a"'],
  ["a=$PWD/a; . ./lib.sh\necho Copying  $a *", 'echo Copying  "$a" *'],
  ["a=$PWD/a; . ./lib.sh\necho Copying $a $CFLAGS", 'echo Copying "$a" $CFLAGS'],
])("a message is quoted whole where it can be: %j", (code, fixed) => expect(lastLine(code)).toBe(fixed));

test("a function with more definitions than are linked counts as unread code", () => {
  expect(lastLine(`x=a\n${"f() { x='b -c'; }\n".repeat(60)}f\ntool $x`)).toBe("tool $x");
});
