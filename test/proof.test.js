/** Which fixes count as proved. Whatever proof does not understand must end it. */
import { describe, expect, test } from "vitest";
import { rewrite } from "../src/index.js";

const inBash = (code) => `#!/bin/bash\n${code}\n`;
const inSh = (code) => `#!/bin/sh\n${code}\n`;

/** Whether the last finding is a proved fix. */
function isProved(script, options) {
  const { findings } = rewrite(script, options);
  expect(findings).not.toEqual([]);
  return findings.at(-1).basis === "proved";
}

describe("by value", () => {
  test.each([
    "x=one; tool $x",
    "x=$(mktemp); rm $x",
    'tool $(dirname "$0")/lib',
    "x=one; f() { x=two; }; f; tool $x",
    "f() { local x=a/b; tool $x/c; }; f",
    "for x in a b; do tool $x; done",
    "x=; cond && x=-f; rm $x a",
    "x=$(mktemp -d); trap 'rm -r \"$x\"' EXIT; cd $x",
    'x=one; tool $x\n. "$1"',
    'set -eu -o pipefail; x=one; IFS=: read -r y; "$1/tool" $x',
    '. "$1"; cd $(pwd)/..',
  ])("proved: %s", (code) => expect(isProved(inBash(code))).toBe(true));

  test.each([
    "cat $1",
    "cat ${file:-a.txt}",
    "cond && x=a; cat $x/b",
    "f() { cat $1; }; f a.txt",
    'for x in "$1"/*.c; do cat $x; done',
    "x=$(cd a && pwd); cat $x",
    "x=a; read -r x; cat $x",
    "x=a; f() { cat $x; }; f",
    'x=a; sed -n 1p "$0"; cat $x',
    'x=a; cat $x""_b',
    "x=a; f() { unset x; }; cat $x",
    "x=a; f() { local x; cat $x; }; f",
    "f() { local x=a; g() { cat $x; }; }; f; g",
    "x=a >missing/file; cat $x",
    "REPLY=a; read -r; cat $REPLY",
    "mktemp() { echo a b; }; x=$(mktemp); rm $x",
    "x=a; while cond; do cat $x; $1; done",
    "x=a; cat $x{a,b}",
  ])("not proved: %s", (code) => expect(isProved(inBash(code))).toBe(false));

  test.each([
    '"$@"',
    "$handler",
    '. "$1"',
    "eval :",
    'declare "$1"',
    "declare -n y=z",
    "command unset y",
    'trap "$1" USR1',
    "trap '. ./rc' USR1",
    "IFS=:",
    "saved=$IFS; IFS=$saved",
    "set $1",
    "set -f",
    "shopt -s nullglob",
    "alias tool=other",
    'printf "$1" a',
    "exec {fd}>a",
    "export -f tool",
    "cd() { :; }",
  ])("ended by %s", (construct) => {
    expect(isProved(inBash(`x=one\nf() {\n${construct}\n}\ntool $x`))).toBe(false);
  });

  test("a chain of variables that is too long", () => {
    const chain = Array.from({ length: 40 }, (_, index) => `v${index + 1}=$v${index}`).join("\n");
    expect(isProved(inBash(`v0=a\n${chain}\ntool $v40`))).toBe(false);
  });

  test.each(["", "#!/bin/ksh\n", "#!/bin/bash -f\n"])("a file that starts with %j", (start) => {
    expect(isProved(`${start}x=one; tool $x\n`)).toBe(false);
  });
});

describe("by position", () => {
  test.each([
    inBash("[ $1 -eq 0 ]"),
    inBash('. "$1"; test "$a" -lt $b'),
    inBash("n=$(ps -o ppid= -p 1); [ -f a -a $n -gt 1 ]"),
    inBash("f() { local IFS=%; }; [ $n -gt 1 ]"),
    inBash("shift; n=$1; [ $n -gt 1 ]"),
    inBash("n=0; while [ $n -lt $1 ]; do n=$((n + 1)); done"),
    inSh("date >$LOG"),
    inSh("export a=$b"),
  ])("proved: %s", (script) => expect(isProved(script)).toBe(true));

  test.each([
    inBash("[ $1 = a ]"),
    inBash("[ -n $1 ]"),
    inBash("[ ! -d $1 ]"),
    inBash("[ $a -eq $b ]"),
    inBash("[ $n -eq 1 -a -n $1 ]"),
    inBash("n='! 1'; [ $n -eq 1 ]"),
    inBash("mapfile n <a; [ $n -eq 1 ]"),
    inBash("f() { [ $1 -eq 1 ]; }; f '1\n'"),
    inBash("IFS=%; [ $used -gt 90 ]"),
    inBash("f() { [ $used -gt 90 ]; }; g() { local IFS=%; f; }; g"),
    inBash("IFS=$'\\r\\n'; [ $n -gt 1 ]"),
    inBash('[ -n "$SEP" ] || SEP=" "; IFS=$SEP; [ $n -gt 1 ]'),
    inBash("f() { cond && local IFS; IFS=%; }; f; [ $n -gt 1 ]"),
    inBash('slurp() { read -rd "" "$1"; }; slurp n; [ $n -gt 1 ]'),
    inSh('[ -n "$BASH_VERSION" ] || exec bash "$0"; date >$LOG'),
    inBash("set -- '! 1'; [ $1 -gt 1 ]"),
    inBash("n=0; cond && n=; [ $n -lt $1 ]"),
    inBash("date >$LOG"),
    inBash("cd $1/sub"),
    inSh("exec 6>&$1"),
    inSh('export a=${b:-"c d"}'),
  ])("not proved: %s", (script) => expect(isProved(script)).toBe(false));
});

describe("backticks", () => {
  const options = { transforms: ["backticks"] };

  test("plain ones are proved", () => expect(isProved(inBash("x=`ls | sed 's/\\./-/'`"), options)).toBe(true));

  test.each([
    "x=`echo \\$a`",
    "x=`echo $LINENO`",
    "x=`2>&1 time true`",
    "x=`echo a 1<>f`",
    'x=`echo "a{1,2}"`',
    "f() { alias a=b; x=`a`; }",
    "f() { shopt -s extglob; x=`ls !(a)`; }",
  ])("not proved: %s", (code) => expect(isProved(inBash(code), options)).toBe(false));
});

test.each([
  inSh('exec tail -n +3 "$0"\nset root=`probe` $1/x'),
  inBash('main() { sed 1,4d "$0"; exit; }\nmain\nSELECT `id` FROM $1/x;'),
  inBash('echo "\\\\$`echo 5`"'),
  inBash("x=`time (sleep 0)`"),
  inBash("tool $`pwd`"),
  inBash('me=$(readlink -f "$0"); sed 1,3d "$me"; die\nSELECT `id` FROM $1/x;'),
  inSh("x=`[[ $1 =~ ^(a) ]]`"),
])("no edit: %s", (script) => {
  expect(rewrite(script, { transforms: ["backticks", "quote-expansions"] }).output).toBe(script);
});

test("an empty string that ends a name stays", () => {
  expect(rewrite(inBash('a=$PWD; tool $a""_$a')).output).toBe(inBash('a=$PWD; tool "$a""""_$a"'));
});

test("the proved fixes first, and then the rest, give the same as all at once", () => {
  const script = inBash("x=one\ntool $x $1\n[ $2 -eq 1 ] && cat $file >$x");
  const proved = rewrite(script, { proved: true }).output;
  expect(proved).toBe(inBash('x=one\ntool "$x" $1\n[ "$2" -eq 1 ] && cat $file >"$x"'));
  expect(rewrite(proved).output).toBe(rewrite(script).output);
});
