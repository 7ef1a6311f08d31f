/** What a probe records, and that a script cannot tell that it is there. */
import { spawnSync } from "node:child_process";
import { readdirSync, statSync } from "node:fs";
import { join } from "node:path";
import { describe, expect, onTestFinished, test } from "vitest";
import { withoutProbes } from "../src/trial/probes/code.js";
import { probed, SHELLS, withoutWords } from "./support/probes.js";
import { folderWith } from "./support/shell.js";

const PRELUDE = `args() { printf '%s:' "$?"; printf '<%s>' "$@"; echo; }`;

/** Runs the code with and without probes, and returns what each probe saw: `shapes`, or `shapes!differences`. */
function observe(shell, code, { logRemoved = false } = {}) {
  const script = `#!/bin/${shell === "bash" ? "bash" : "sh"}\n${PRELUDE}\n${code}\n`;
  const { text, log } = probed(script);
  onTestFinished(() => log.remove());
  if (logRemoved) log.remove();
  const run = (main) => {
    const cwd = folderWith({ "main.sh": main, "a.txt": "", "b.txt": "", "my file": "", "d/x": "" });
    const [name, ...args] = shell.split(" ");
    const options = { cwd, env: { PATH: process.env.PATH }, stdio: ["ignore", "pipe", "pipe"], encoding: "utf8" };
    const { status, stdout, stderr } = spawnSync(name, [...args, "main.sh"], options);
    return { status, stdout, stderr: withoutWords(stderr) };
  };
  expect(run(text)).toEqual(run(script));
  expect(withoutProbes(Buffer.from(text)).toString()).toBe(script);
  expect(text.split("\n").length).toBe(script.split("\n").length);
  const sightings = logRemoved ? [] : [...(log.read().get("main.sh") ?? [])].sort(([a], [b]) => a - b);
  const seen = sightings.map(([, { shapes, differences }]) => shapes + (differences.length ? `!${differences}` : ""));
  return { seen: seen.join(" "), log };
}

describe.each(SHELLS)("in %s", (shell) => {
  test.each([
    ["x=a; args $x", "whole"],
    ["x=; args $x", "vanished!vanished"],
    ["x=; args $x/y", "whole"],
    ["x='a b'; args $x", "split!split"],
    ["x=' a'; args $x", "trimmed!trimmed"],
    ["x=' '; args $x", "trimmed!trimmed"],
    ["x='a.t*'; args $x", "globbed!globbed"],
    ["x='*'; args d/$x", "globbed!globbed"],
    ["x=d; args $x/*", "whole"],
    ["x='*.none'; args $x", "whole"],
    ["set -f; x='*'; args $x", "whole"],
    ["for x in a '' 'b c'; do args $x; done", "whole,vanished,split!vanished,split"],
    ["false && args $x", ""],
    ["set -- 'a b' c; args $* $@ $2", "split!split split!split whole"],
    ["set -- a ''; args $@; set --; args $@", "vanished!vanished whole"],
    [
      "x='a b.c'; args ${x%.c} ${x#* } ${y:-p q} ${z:=r} ${x:+-f $x;}",
      "split!split whole split!split whole split!split",
    ],
    ["IFS=:; x=a:b y='a b'; args $x $y", "split!split whole"],
    ["unset IFS; set -eu; x='a b'; args $x ${y-}", "split!split vanished!vanished"],
    ["x=a; cd d; PATH=; (args $x) | { read -r y; args $y; } & wait", "whole whole"],
    ["args $(echo a b) `echo c` $(:)", "split!split whole vanished!vanished"],
    ["x='a b'; args \"`args $x \\`args $x\\``\"", "split!split whole split!split"],
    ["x=a; cat <<E\n$x $(args $x) `args $x`\nE", "whole whole"],
    ['x=a; args "${y:-$(args $x)}" $(( $(echo $x | wc -l) + 1 ))', "whole whole"],
    // Differences that cannot matter, and errors.
    ["x='a b' y=; echo $x; echo $y; : $x", "split vanished split"],
    ["x='a  b' y= z='-n a'; echo $x; echo a $y; echo $z", "split!split vanished!vanished split!split"],
    ["echo() { printf %s x; }; x='a b'; echo $x", "split!split"],
    ["x=; [ -z $x ]; [ $x = a ]; [ -n $x ]", "vanished vanished vanished!vanished"],
    ["x='a b' y='a = b'; [ -f $x ]; test $y", "split split!split"],
    ["x='my file'; cat $x; args >$x", "split split"],
    ["x='-P d' y=; cd $x; HOME=/; cd $y", "split!split vanished!vanished"],
    // Strings that a conversion may take apart.
    ["x='a b' y=; s=\"-f $x $y --to=$y '$x'\"", "split!split vanished!vanished whole whole"],
    ["x=a; args $x\nexit\n# the end", "whole"],
    ["x=a; args $x; tail -c 8 main.sh\nexit\npayload", ""],
    // Statuses.
    ["x=a; (exit 3); args $x $?; echo $?", "whole"],
    ["f() { (exit 3); return $x; }; f; echo $?", "vanished!vanished"],
    [
      'set -e; false || $x $y; false || a="b $x"; x=args; (exit 3) || $x',
      "vanished!vanished vanished!vanished vanished!vanished whole",
    ],
    ["false; for i in $x; do :; done; echo $?; x=f; false; >$x; echo $?", "vanished!vanished whole"],
    [
      "args $(echo a; exit 4) $?; set -e; args $(echo b; false; echo c) >/dev/null; args $(echo d; false)",
      expect.any(String),
    ],
    ["set -u; args $missing; echo no", ""],
    ["args $(echo once >&2; echo >>n; wc -l <n); args ${x:-$(echo twice >&2)}", "whole"],
    ["x=a; set -x; args $x $(args)", "whole"],
    ["x=a; set -a; args $x; env | grep -c '^_[1s]'", "whole"],
    ["test() { echo mine; }; printf() { echo mine; }; x='a b'; args $x $(echo c)", "split!split whole"],
    ["x=a; args $x{b,c} $`echo a`; args $x $RANDOM >/dev/null", "whole"],
  ])("%s", (code, expected) => {
    expect(observe(shell, code).seen).toEqual(expected);
  });

  test("a log that is gone does no harm", () => {
    expect(observe(shell, "set -e; x=a; args $x $(echo b); echo end", { logRemoved: true }).seen).toBe("");
  });

  test("the log holds no value, and does not grow", () => {
    const { log } = observe(shell, "for x in secret1 secret2 'secret 3' 'secret 4'; do args $x; done");
    const entries = readdirSync(log.folder).filter((name) => statSync(join(log.folder, name)).isFile());
    expect(entries.map((name) => [name, statSync(join(log.folder, name)).size]).sort()).toEqual([
      ["0.", 0],
      ["0.s", 0],
    ]);
  });
});

test.each([
  ["a=(x 'y z'); args ${a[@]} ${a[*]} ${a[0]}", "split!split split!split whole"],
  ["a=(x y) i=0; args ${a[i++]} $i", "whole"],
  ["x='a b'; false; a=($x); echo $?; a=($x $(exit 3)); echo $?", "split!split split!split vanished!vanished"],
  ['s="a $(echo b c; exit 3)"; echo $?; $(exit 4); echo $?', "split!split vanished!vanished"],
  ["set -eET; trap 'echo ERR >&3' ERR; exec 3>&1; x='a b'; args $x $(echo c)", "split!split whole"],
  ['false | true; x=a; args $x "${PIPESTATUS[@]}" "$_"', "whole"],
  ["readonly IFS; shopt -s failglob; x='a b'; args $x", "split!split"],
  ["sleep 1 & kill $(jobs -p); wait", ""],
])("in bash, %s", (code, expected) => {
  expect(observe("bash", code).seen).toBe(expected);
});
