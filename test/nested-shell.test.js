import { describe, expect, test } from "vitest";
import { rewrite } from "../src/index.js";
import { execute, shellsFor } from "./support/shell.js";
import { STAND_INS } from "./support/stand-ins.js";

const [SH, BASH] = ["#!/bin/sh\n", "#!/bin/bash\n"];
const HOSTILE = `a  b;c 'd" $(echo e) \\f *`;

function outputOf(script, value, shell) {
  const files = { ...STAND_INS, "main.sh": script, value };
  return execute(files, 'PATH=$PWD/../scripts/bin:$PATH; run "$(cat ../scripts/value)"', shell).stdout;
}

function ownFindings(script) {
  return rewrite(script).findings.filter(({ transform }) => transform === "nested-shell");
}

describe("any value is treated as a plain word is", () => {
  const inAnyShell = [
    'sh -c "args $1"',
    `sh -c "args '$1' \\"$1\\" x$1 '<$1>' --to=$1/z"`,
    `sh -c 'args '"$1"`,
    'sh -c "args \\$0 \\$1 $1" name first',
    'sh -c "args \\$# \\"\\$@\\" $1" name first second',
    'sh -c "set -- p q; f() { args $1; }; f r"',
    'sh -c "args $*"',
    'sh -c "args \\"\\$(args $1)\\" && \\\n  args $1"',
    'sudo -u me env A=1 timeout 9 bash -ec "args $1"',
    'chroot / /bin/sh -c "args $1"',
    'docker exec -i -u me box sh -c "args $1"',
    'find . -name a.txt -exec sh -c "args {} $1" \\;',
    'find . -name a.txt -exec sh -c "args \\"\\$@\\" $1" sh {} +',
    `printf '%s\\0' "$1" | xargs -0 -I % sh -c 'args % "%"'`,
    'echo p q | xargs sh -c "args \\"\\$@\\" $1" sh',
    'sh <<END\nargs $1 "$1"\nEND',
    "cat <<END | sudo sh -s\nargs \\$# $1\nEND",
    'echo "args $1" | sh',
    `sh -c 'args $1' sh "$1"`,
    `name=$1 sh -c 'args $name/x'`,
    `env name="$1" sh -c 'args $name/x'`,
    `sh -c 'name=$1/x; args $name' sh "$1"`,
    `bash -c 'line="args $1/x"; $line' bash "$1"`,
    `sh -s "$1" <<'END'\nargs $1\nEND`,
    'name=$1; trap "args $name" EXIT',
    `main() { name=$1/x; trap "args '$name'" EXIT; }; main "$@"`,
    `name=$1/x; trap 'args $name' EXIT`,
  ];
  const inBash = [
    'ssh box "args $1"',
    'flags=$1; ssh box args OPT="$flags"',
    `ssh -p 22 me@box "args '$1' \\"\\$HOME/$1\\" 'a $1 b'"`,
    'ssh box args "$1" $1/x',
    'ssh box args "$@"',
    'all=("$1" x); ssh box "args ${all[*]}"',
    'su - me -c "args $1"',
    "ssh box <<END\nargs $1\nEND",
    'ssh box sudo bash -s <<-END\n\targs "$1"\n\tEND',
    'bash <<<"args $1"',
    'next="args done"; bash -c "args $1; . /dev/null; $next"',
    'trap "args $1" EXIT',
    'name=$1; trap "args $name" EXIT; name=other',
    'name=$1; trap "args $name" EXIT; read -r name',
    'name=$1; trap "args $name" EXIT; leave() { local name=other; exit; }; leave',
    'set_up() { local name=$1; trap "args $name" EXIT; }; set_up "$1"',
  ];
  test.each([...inAnyShell.map((code) => SH + code), ...inBash.map((code) => BASH + code)])("%j", (script) => {
    const { output } = rewrite(`${script}\n`);
    expect(rewrite(output).output).toBe(output);
    for (const shell of shellsFor(script)) {
      const plain = outputOf(script, "VALUE", shell);
      expect(plain).toContain("VALUE");
      expect(outputOf(output, "VALUE", shell)).toBe(plain);
      expect(outputOf(output, HOSTILE, shell)).toBe(plain.replaceAll("VALUE", () => HOSTILE));
    }
  });
});

test.each([
  ["a command", 'sh -c "cd /; $1"; ssh box "$@"; ssh box sudo -u me "$1"'],
  ["a piece of a pipeline", 'filter="| wc"; ssh box "ls $filter"'],
  ["options", 'opts="-l -a"; ssh box "ls $opts $LS_FLAGS"'],
  ["a tilde or a glob", `a='~/in' b='*.txt'; ssh box "ls $a $b ~$1"`],
  ["a glob from a caller", 'list() { ssh box "ls $1"; }; list "*.txt"'],
  ["a pattern", 'sh -c "case a in $1) ;; esac"'],
  ["a number or a constant", 'unit=web; trap "kill $!" EXIT; ssh box "restart $unit $$"'],
  ["a quoted value", 'a=$(printf %q "$1"); printf -v b %q "$1"; ssh box "cat $a $b ${1@Q}"'],
  ["a value quoted by a function", `wrap() { sed "s/'/'\\\\\\\\''/g" <<<"$1"; }; ssh box "cat '$(wrap "$1")'"`],
  ["a temporary name in quotes", `f() { local a=$(mktemp) b; b=$($MKTEMP -d)/x; trap "rm '$a' \\"$b\\"" EXIT; }; f`],
  ["lines of code", "xargs -I{} sh -c '{}' <commands"],
  ["a list given to single-quoted code", `sh -c 'ls $1' sh "-l -a"; export all="a b"; sh -c 'ls $all'`],
  ["an exported list in a single-quoted trap", `export temporary="a b"; trap 'rm $temporary' EXIT`],
  ["input that no shell reads", "ssh box cat <<END\n$1\nEND\nsh script <<END\n$1\nEND"],
  ["words that are only shown", 'echo sh -c "cat $1"'],
  ["a function of that name", 'ssh() { :; }; ssh box "cat $1"'],
])("%s stays", (_, code) => {
  const script = `${BASH}${code}\n`;
  expect(rewrite(script).output).toBe(script);
  expect(ownFindings(script)).toEqual([]);
});

test.each([
  ["manual", /POSIX sh has no/, `${SH}ssh box "cat $1"`],
  ["manual", /copy it to a variable/, `${SH}file=$1; trap "cat $file" EXIT; file=other`],
  ["manual", /is a function/, `${BASH}printf() { :; }; ssh box "cat $1"`],
  ["manual", /two shells/, `${BASH}ssh box "sh -c 'cat $1'"`],
  ["manual", /read the words again/, `${BASH}sudo -i sh -c "cat $1"`],
  ["manual", /opens a quote/, `${BASH}mark="'"; sh -c "cat $mark$1$mark"`],
  ["manual", /quotes do not protect/, `${BASH}sh -c "echo \\\${x:-$1}"`],
  ["manual", /script that is written/, `${BASH}cat >job <<END\n#!/bin/sh\ncat $1\nEND`],
  ["manual", /script that is written/, `${BASH}echo "cat $1" >>job.sh`],
  ["unsafe", /only bash reads/, `${BASH}su -s /bin/sh me -c "cat $1"`],
  ["unsafe", /only bash reads/, `${BASH}ssh box sh <<END\ncat $1\nEND`],
  ["unsafe", /command in front/, `${BASH}retry sh -c "cat $1"`],
  ["unsafe", /list of processes/, `${SH}sh <<END\nlogin "$password"\nEND`],
  ["unsafe", /may be the command/, `${BASH}sh -c "$prefix $1"`],
  ["unsafe", /several words/, `${SH}xargs -I{} sh -c 'frob {}' <lines`],
  ["unsafe", /read these lines/, `${BASH}ssh box <<END\nsqlplus\nconnect $1\nEND`],
])("is %s, because of %s", (level, reason, script) => {
  expect(ownFindings(`${script}\n`)).toMatchObject([{ level, reason: expect.stringMatching(reason), fixed: false }]);
});

test("ShellCheck's directive for a trap that expands now is honoured", () => {
  const script = `${BASH}file=$1\n# shellcheck disable=SC2064\ntrap "cat $file" EXIT\n`;
  expect(rewrite(script).output).toBe(script);
});

test("a temporary name that is made from an argument is data", () => {
  const script = `${BASH}f() { local name=$(mktemp "$1.XXX"); trap "rm '$name'" EXIT; }; f "$1"\n`;
  expect(rewrite(script).output).toContain('trap "rm $(printf %q "$name")" EXIT');
});

test("a remote path still expands its tilde", () => {
  const script = `${BASH}export HOME=/home/web; ssh box "args $1/pages"\n`;
  const { output } = rewrite(script);
  expect(outputOf(output, "~/my site", "bash")).toBe("</home/web/my site/pages>\n");
});

test("an ssh service that is no shell gets no `printf %q`", () => {
  const script = `${BASH}ssh -p 29418 review gerrit query "project:$1"\n`;
  expect(rewrite(script).output).toBe(script);
});

test("a temporary name in a fixed folder gets no `printf %q`", () => {
  const script = `${BASH}ask() { local reply=$(mktemp /tmp/reply.XXXXXX); trap "rm -f $reply" EXIT; }\nask\n`;
  expect(rewrite(script).output).toBe(script);
});

test("a value between two strings joins them", () => {
  expect(rewrite(`${BASH}ssh far "touch /srv/"$1" now"\n`).output).toContain('"touch /srv/$(printf %q "$1") now"');
});
