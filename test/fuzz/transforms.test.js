import { spawnSync } from "node:child_process";
import fc from "fast-check";
import { expect, test } from "vitest";
import { rewrite } from "../../src/index.js";
import { folderWith, shellsFor } from "../support/shell.js";
import { program } from "./programs.js";
import { fuzzSettings, NO_TIME_LIMIT } from "./settings.js";

// Defined here, so that the analysis takes them for outside commands. `filled` ignores empty arguments, since
// passing those on is part of the repair from `$*` to "$@".
const DRIVER = `args() { for arg do printf '<%s>' "$arg"; done; echo; }
filled() { for arg do [ -z "$arg" ] || printf '<%s>' "$arg"; done; echo; }
for script in "$1" "$2"; do
  (set --; eval "$script"); echo "status $?"
  (set -- one two; eval "$script"); echo "status $?"
  echo ======
done`;

/** The output of each script that finished in time, and then an empty string. */
function outputsOf(shell, scripts, cwd, timeout) {
  // With a socket as its input, bash takes itself for a remote shell and reads ~/.bashrc.
  const options = {
    cwd,
    timeout,
    env: { PATH: process.env.PATH },
    stdio: ["ignore", "pipe", "ignore"],
    encoding: "utf8",
  };
  return spawnSync(shell, ["-c", `ulimit -t 3; ${DRIVER}`, "driver", ...scripts], options).stdout.split("======\n");
}

test(
  "generated scripts behave the same after a rewrite, and a second rewrite changes nothing",
  { timeout: NO_TIME_LIMIT },
  () => {
    const cwd = folderWith();
    let changed = 0;
    const settings = fuzzSettings(300);
    fc.assert(
      fc.property(program, (script) => {
        const { output } = rewrite(script);
        if (output === script) return;
        changed++;
        expect(rewrite(output).output).toBe(output);
        for (const shell of shellsFor(script)) {
          const [before, after, finished] = outputsOf(shell, [script, output], cwd, 3000);
          // A list that doubles in nested loops makes the original itself too slow to compare.
          fc.pre(finished !== undefined || outputsOf(shell, [script, script], cwd, 300).length === 3);
          expect(after, `in ${shell}, rewritten as\n${output}`).toBe(before);
        }
      }),
      settings,
    );
    expect(changed).toBeGreaterThan(settings.numRuns / 2);
  },
);
