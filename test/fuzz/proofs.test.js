import { spawnSync } from "node:child_process";
import fc from "fast-check";
import { expect, test } from "vitest";
import { rewrite } from "../../src/index.js";
import { folderWith, shellsFor } from "../support/shell.js";
import { HOSTILE_FILES, hostileRun, openProgram } from "./open-programs.js";
import { fuzzSettings, NO_TIME_LIMIT } from "./settings.js";

const quoted = (text) => `'${text.replaceAll("'", "'\\''")}'`;

function commandFor({ environment, args }) {
  const exports = Object.entries(environment).map(([name, value]) => `export ${name}=${quoted(value)}; `);
  return `(${exports.join("")}set -- ${args.map(quoted).join(" ")}; eval "$script") 2>&1; echo "status $?"; echo ======`;
}

/** What each run prints, errors included, for the original and then for the rewrite. */
function outputsOf(shell, scripts, runs, cwd) {
  const driver = `ulimit -t 3; args() { for arg do printf '<%s>' "$arg"; done; echo; }
for script in "$1" "$2"; do\n${runs.map(commandFor).join("\n")}\ndone`;
  const options = {
    cwd,
    timeout: 5000,
    env: { PATH: process.env.PATH },
    stdio: ["ignore", "pipe", "ignore"],
    encoding: "utf8",
  };
  return spawnSync(shell, ["-c", driver, "driver", ...scripts], options).stdout.split("======\n");
}

const hasFailed = (output) => /(driver|environment|main): (line )?\d+: |basename: /.test(output);

test(
  "no environment, argument or unread file makes a proved fix change a run that worked",
  { timeout: NO_TIME_LIMIT },
  () => {
    const cwd = folderWith(HOSTILE_FILES);
    const settings = fuzzSettings(300);
    let compared = 0;
    fc.assert(
      fc.property(openProgram, fc.array(hostileRun, { minLength: 2, maxLength: 2 }), (script, runs) => {
        const { output } = rewrite(script, { proved: true });
        // Only scripts with a proved fix count as cases.
        fc.pre(output !== script);
        expect(rewrite(output, { proved: true }).output).toBe(output);
        for (const shell of shellsFor(script).slice(-1)) {
          const outputs = outputsOf(shell, [script, output], runs, cwd);
          // A list that doubles in nested loops makes the original itself too slow to compare.
          fc.pre(outputs.length > 2 * runs.length);
          for (const [index, before] of outputs.slice(0, runs.length).entries()) {
            if (hasFailed(before)) continue;
            compared++;
            expect(outputs[runs.length + index], `in ${shell}, rewritten as\n${output}`).toBe(before);
          }
        }
      }),
      settings,
    );
    expect(compared).toBeGreaterThan(settings.numRuns / 2);
  },
);
