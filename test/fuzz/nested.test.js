import { spawnSync } from "node:child_process";
import { symlinkSync } from "node:fs";
import { join } from "node:path";
import fc from "fast-check";
import { expect, test } from "vitest";
import { rewrite } from "../../src/index.js";
import { folderWith, shellsFor } from "../support/shell.js";
import { STAND_INS } from "../support/stand-ins.js";
import { program } from "./nested-programs.js";
import { fuzzSettings, NO_TIME_LIMIT } from "./settings.js";

const FILES = ["a.txt", "b.txt", ".hidden", "d/c.txt", "d/.hidden", "e/.hidden"];

// The scripts create and remove files, so each run ends by putting those back.
const DRIVER = `args() { for arg do printf '<%s>' "$arg"; done; echo; }
for script do
  (set -- a.txt b.txt; eval "$script") 3>&1 <../input; echo "status $?"
  [ ! -e new.txt ] || rm -f new.txt d/new.txt
  [ -e b.txt ] || echo b.txt >b.txt
  echo ======
done`;

function workFolder() {
  const files = Object.fromEntries(FILES.map((name) => [`work/${name}`, `${name}\n`]));
  const root = folderWith({ ...STAND_INS, ...files, input: "1\n2\n3\n" });
  symlinkSync("nowhere", join(root, "work/dangling.txt"));
  return root;
}

function outputsOf(shell, scripts, root) {
  const env = { PATH: `${root}/bin:${process.env.PATH}`, HOME: "/home/user" };
  const options = { cwd: join(root, "work"), env, stdio: ["ignore", "pipe", "ignore"], encoding: "utf8" };
  return spawnSync(shell, ["-c", DRIVER, "driver", ...scripts], options).stdout.split("======\n");
}

/** Starting a shell costs more than running a script, so each start runs several. */
const BATCH = 10;

function compareBatch(cases, root) {
  for (const shell of new Set(cases.map((each) => each.shell))) {
    const own = cases.filter((each) => each.shell === shell);
    const outputs = outputsOf(
      shell,
      own.flatMap(({ script, output }) => [script, output]),
      root,
    );
    expect(outputs).toHaveLength(2 * own.length + 1);
    for (const [at, { script, output }] of own.entries())
      expect(outputs[2 * at + 1], `in ${shell},\n${script}\nrewritten as\n${output}`).toBe(outputs[2 * at]);
  }
}

test("code for other shells, and lists of files, do the same after a rewrite", { timeout: NO_TIME_LIMIT }, () => {
  const root = workFolder();
  const { numRuns, seed } = fuzzSettings(150);
  let changed = 0;
  fc.assert(
    fc.property(fc.array(program, { minLength: BATCH, maxLength: BATCH }), (scripts) => {
      const cases = scripts
        .map((script) => ({ ...rewrite(script), script, shell: shellsFor(script).at(-1) }))
        .filter(({ script, output }) => output !== script);
      for (const { output, findings } of cases) {
        expect(rewrite(output).output).toBe(output);
        if (findings.some(({ transform, fixed }) => fixed && /^(nested-shell|file-lists)$/.test(transform))) changed++;
      }
      compareBatch(cases, root);
    }),
    // The scripts are short as they are, and the message shows the one that failed.
    { numRuns: Math.ceil(numRuns / BATCH), seed, endOnFailure: true },
  );
  expect(changed).toBeGreaterThan(numRuns / 3);
});
