/**
 * npm run first-contact [-- OPTION… PROGRAM…]: runs each program of the batch before and after each fixer.
 *   --tool bin/shmod.js  the build to measure
 *   --jobs N             programs at a time; by default, one for each core
 *   --prepare            only fills the cache with the original's runs and ShellCheck's, and shows nothing of them
 *   --show               runs nothing: prints the last results, and each difference in full
 */
import { spawn, spawnSync } from "node:child_process";
import { once } from "node:events";
import { availableParallelism } from "node:os";
import { join } from "node:path";
import { fileURLToPath } from "node:url";
import { parseArgs } from "node:util";
import { BATCH } from "./batch.js";
import { COLUMNS, folderOf, HOME, saved } from "./batch/columns.js";
import { printTable, requireCommands, SHMOD } from "./debian.js";

const WORKER = fileURLToPath(new URL("batch/worker.js", import.meta.url));
const columns = Object.keys(COLUMNS);

const { values, positionals } = parseArgs({
  allowPositionals: true,
  options: {
    tool: { type: "string", default: SHMOD[1] },
    jobs: { type: "string", default: String(availableParallelism()) },
    prepare: { type: "boolean" },
    show: { type: "boolean" },
  },
});

async function measureAll(names) {
  const waiting = [...names];
  const work = async () => {
    while (waiting.length > 0) {
      const name = waiting.shift();
      const args = values.prepare ? [name] : [name, values.tool];
      const [status] = await once(spawn(process.execPath, [WORKER, ...args], { stdio: "inherit" }), "exit");
      console.error(`${name}: ${status === 0 ? "done" : "FAILED"}`);
      if (status !== 0) process.exitCode = 1;
    }
  };
  await Promise.all(Array.from({ length: Number(values.jobs) }, work));
}

const changedBy = (column, names) => names.filter((name) => saved(name, column).difference);

function printDifferences(names) {
  for (const column of columns) {
    for (const name of changedBy(column, names)) {
      console.log(`\n${name}, after ${COLUMNS[column]}: ${saved(name, column).difference}`);
      const transcripts = ["original", column].map((each) => join(folderOf(name), `${each}.txt`));
      if (values.show) console.log(spawnSync("diff", ["-au", ...transcripts], { encoding: "utf8" }).stdout);
    }
  }
}

function printTables(names) {
  const total = (column) => names.reduce((sum, name) => sum + saved(name, column).hazards, 0);
  const cellOf = ({ hazards, difference }) => (difference ? `${hazards}, **changed**` : hazards);
  const titleOf = (column) => `\`${COLUMNS[column]}\``;
  printTable("Hazards left", [
    ["Program", "Before", ...columns.map(titleOf)],
    ...names.map((name) => [name, ...["original", ...columns].map((column) => cellOf(saved(name, column)))]),
  ]);
  printTable(`${names.length} programs, ${total("original")} hazards`, [
    ["Fixer", "Hazards removed", "Programs whose transcript changed", "Which"],
    ...columns.map((column) => {
      const changed = changedBy(column, names);
      const removed = 100 * (1 - total(column) / total("original"));
      return [titleOf(column), `${removed.toFixed(1)}%`, `${changed.length} of ${names.length}`, changed.join(", ")];
    }),
  ]);
}

function report(names) {
  const isMeasured = (name) => columns.every((column) => saved(name, column));
  const measured = names.filter(isMeasured);
  if (measured.length > 0) {
    printDifferences(measured);
    printTables(measured);
    console.log(`\nEach transcript (.txt) and rewrite (.patch) is in ${HOME}; --show prints the differences in full.`);
  }
  if (measured.length < names.length) {
    console.log(`\nNot measured, and left out: ${names.filter((name) => !isMeasured(name)).join(", ")}`);
    process.exitCode = 1;
  }
}

const names = positionals.length > 0 ? positionals : Object.keys(BATCH);
const unknown = names.find((name) => !Object.hasOwn(BATCH, name));
if (unknown) throw new Error(`${unknown} is not in the batch: ${Object.keys(BATCH).join(", ")}`);
if (!/^[1-9]\d*$/.test(values.jobs)) throw new Error(`--jobs takes a number above 0, not ${values.jobs}`);

if (!values.show) {
  requireCommands(["bwrap", "diff", "patch", "perl"], "bubblewrap diffutils patch perl");
  await measureAll(names);
}
if (!values.prepare) report(names);
