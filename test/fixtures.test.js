/**
 * Each fixture is compared with its snapshot, and run before and after. Its closing comments say how:
 *   # same: COMMAND     must give the same output and status as the original
 *   # want: COMMAND     the original gets this wrong; the rewrite must print the indented lines below
 * Where bash 3.2 is installed as `bash3.2`, each run that the original gets through there must hold there too.
 */
import { readdirSync, readFileSync } from "node:fs";
import { describe, expect, test } from "vitest";
import { rewrite } from "../src/index.js";
import { fixtures } from "../src/testing.js";
import { RECOMMENDED } from "../transforms/index.js";
import { execute, fixtureShellsFor, isInstalled } from "./support/shell.js";

const hasOldBash = isInstalled("bash3.2");

/** Most fixes build on the others of the default set. */
function transformsFor(name) {
  return name !== "quote-expansions" && RECOMMENDED.some((each) => each.name === name) ? RECOMMENDED : [name];
}

function runsOf(script) {
  return [...script.matchAll(/^# (same|want): (.*)\n((?:# {3}.*\n)*)/gm)].map(([, kind, command, lines]) => ({
    kind,
    command,
    wanted: lines.replace(/^# {3}/gm, ""),
  }));
}

describe.each(readdirSync("__fixtures__"))("%s", (folder) => {
  const options = { transforms: transformsFor(folder) };
  test.each(fixtures(`__fixtures__/${folder}`, options))("$name", async ({ inputPath, outputPath }) => {
    const input = readFileSync(inputPath, "utf8");
    const { output } = rewrite(input, options);
    await expect(output).toMatchFileSnapshot(`../${outputPath}`);
    expect(rewrite(output, options).output).toBe(output);

    expect(runsOf(input)).not.toEqual([]);
    for (const shell of fixtureShellsFor(input)) {
      for (const { kind, command, wanted } of runsOf(input)) {
        const [before, after] = [input, output].map((script) => execute({ "main.sh": script }, command, shell));
        if (kind === "same") {
          expect(before.stdout).not.toBe("");
          expect(after, `${shell}: ${command}`).toEqual(before);
        } else {
          expect(before.stdout).not.toBe(wanted);
          expect(after.stdout, `${shell}: ${command}`).toBe(wanted);
        }
      }
    }
    for (const { kind, command } of hasOldBash ? runsOf(input) : []) {
      const runIn = (shell, script) => execute({ "main.sh": script }, command, shell).stdout;
      const before = runIn("bash3.2", input);
      // A fixture that needs a newer bash, or never ran, says nothing about the old one.
      if (before === "" || before !== runIn("bash", input)) continue;
      expect(runIn("bash3.2", output), `bash 3.2: ${command}`).toBe(kind === "same" ? before : runIn("bash", output));
    }
  });
});
