import { spawnSync } from "node:child_process";
import { writeFileSync } from "node:fs";
import { join } from "node:path";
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

const RUNS_EACH = 2;
/** Starting a shell costs more than a script, so each is given this many. */
const BATCH = 100;
const PRELUDE = `ulimit -t 100; args() { for arg do printf '<%s>' "$arg"; done; echo; }\n`;

/** What each run prints, errors included: for each case the original's runs, and then the rewrite's. */
function outputsOf(shell, cases, cwd) {
  const code = cases.flatMap(({ script, output, runs }) =>
    [script, output].map((text) => `script=${quoted(text)}\n${runs.map(commandFor).join("\n")}\n`),
  );
  writeFileSync(join(cwd, "driver"), PRELUDE + code.join(""));
  const options = {
    cwd,
    env: { PATH: process.env.PATH },
    stdio: ["ignore", "pipe", "ignore"],
    encoding: "utf8",
    maxBuffer: 1 << 28,
  };
  return spawnSync(shell, ["driver"], options).stdout.split("======\n");
}

const hasFailed = (output) => /(driver|environment|main|\.\/\w+): (line )?\d+: |basename: /.test(output);

/** Only scripts with a proved fix are cases. */
function casesFor(seed) {
  const generated = fc.tuple(openProgram, fc.array(hostileRun, { minLength: RUNS_EACH, maxLength: RUNS_EACH }));
  return fc
    .sample(generated, { numRuns: BATCH, seed })
    .map(([script, runs]) => ({ script, runs, output: rewrite(script, { proved: true }).output }))
    .filter(({ script, output }) => output !== script);
}

/** Returns how many runs worked before the rewrite. */
function compare(shell, cases, cwd) {
  const outputs = outputsOf(shell, cases, cwd);
  expect(outputs).toHaveLength(2 * RUNS_EACH * cases.length + 1);
  let worked = 0;
  for (const [index, { script, output, runs }] of cases.entries()) {
    expect(rewrite(output, { proved: true }).output).toBe(output);
    for (const [at, run] of runs.entries()) {
      const [before, after] = [0, RUNS_EACH].map((offset) => outputs[2 * RUNS_EACH * index + offset + at]);
      if (hasFailed(before)) continue;
      worked++;
      expect(after, `in ${shell}, with ${JSON.stringify(run)},\n${script}\nrewritten as\n${output}`).toBe(before);
    }
  }
  return worked;
}

test(
  "no environment, argument or unread file makes a proved fix change a run that worked",
  { timeout: NO_TIME_LIMIT },
  () => {
    const cwd = folderWith(HOSTILE_FILES);
    const { numRuns, seed } = fuzzSettings(300);
    let [scripts, worked] = [0, 0];
    for (let batch = 0; scripts < numRuns; batch++) {
      const cases = casesFor(seed * 100_000 + batch);
      expect(cases.length).toBeGreaterThan(BATCH / 5);
      for (const shell of new Set(cases.map(({ script }) => shellsFor(script).at(-1))))
        worked += compare(
          shell,
          cases.filter(({ script }) => shellsFor(script).at(-1) === shell),
          cwd,
        );
      scripts += cases.length;
    }
    expect(worked).toBeGreaterThan(scripts / 2);
  },
);
