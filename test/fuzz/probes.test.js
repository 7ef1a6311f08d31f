import { spawnSync } from "node:child_process";
import { writeFileSync } from "node:fs";
import { join } from "node:path";
import fc from "fast-check";
import { expect, test } from "vitest";
import { folderWith } from "../support/shell.js";
import { probed, SHELLS, withoutWords } from "../support/probes.js";
import { HOSTILE_FILES, hostileRun, openProgram } from "./open-programs.js";
import { program } from "./programs.js";
import { fuzzSettings, NO_TIME_LIMIT } from "./settings.js";
import { withoutProbes } from "../../src/trial/probes/code.js";

const ARGS = `args() { printf '%s:' "$?"; for arg do printf '<%s>' "$arg"; done; echo; }; filled() { args "$@"; }`;

function behaviour(shell, script, { options, run }, cwd) {
  const [name, ...rest] = shell.split(" ");
  writeFileSync(join(cwd, ".main"), `ulimit -t 5; ${ARGS}; ${options}\n${script}`);
  const { status, stdout, stderr, error } = spawnSync(name, [...rest, ".main", ...run.args], {
    cwd,
    timeout: 10_000,
    env: { PATH: process.env.PATH, ...run.environment },
    stdio: ["ignore", "pipe", "pipe"],
    encoding: "utf8",
  });
  // A list that doubles in nested loops is too slow to compare.
  fc.pre(!error && status !== null);
  return { status, stdout, stderr: withoutWords(stderr) };
}

const setting = fc.record({
  options: fc.constantFrom(":", ":", "set -e", "set -u", "set -f", "IFS=' :1'"),
  run: hostileRun,
});

test.each([
  ["closed", program],
  ["open", openProgram],
])("probes change nothing that %s scripts do", { timeout: NO_TIME_LIMIT }, (_, scripts) => {
  const cwd = folderWith(HOSTILE_FILES);
  const settings = fuzzSettings(40);
  let logged = 0;
  fc.assert(
    fc.property(scripts, setting, (script, given) => {
      const { text, log } = probed(script);
      try {
        expect(withoutProbes(Buffer.from(text)).toString()).toBe(script);
        for (const shell of script.startsWith("#!/bin/sh") ? SHELLS : ["bash"])
          expect(behaviour(shell, text, given, cwd), shell).toEqual(behaviour(shell, script, given, cwd));
        if ([...(log.read().get("main.sh")?.values() ?? [])].some(({ shapes }) => shapes.length > 0)) logged++;
      } finally {
        log.remove();
      }
    }),
    settings,
  );
  expect(logged).toBeGreaterThan(settings.numRuns / 3);
});
