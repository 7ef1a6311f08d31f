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
const DRIVER = `for script in "$1" "$2"; do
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

test("code for other shells, and lists of files, do the same after a rewrite", { timeout: NO_TIME_LIMIT }, () => {
  const root = workFolder();
  const settings = fuzzSettings(150);
  let changed = 0;
  fc.assert(
    fc.property(program, (script) => {
      const { output, findings } = rewrite(script);
      if (output === script) return;
      if (findings.some(({ transform, fixed }) => fixed && /^(nested-shell|file-lists)$/.test(transform))) changed++;
      expect(rewrite(output).output).toBe(output);
      const shell = shellsFor(script).at(-1);
      const [before, after] = outputsOf(shell, [script, output], root);
      expect(after, `in ${shell}, rewritten as\n${output}`).toBe(before);
    }),
    settings,
  );
  expect(changed).toBeGreaterThan(settings.numRuns / 3);
});
