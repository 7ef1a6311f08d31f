/** npm run reasons -- CLONES: judges each reason that shmod gives by labels from maintainers and from runs. */
import { existsSync } from "node:fs";
import { availableParallelism } from "node:os";
import { resolve } from "node:path";
import { parseArgs } from "node:util";
import { SHMOD } from "./debian.js";
import { shmodAt } from "./fixers.js";
import { difference, installed, transcript } from "./harness.js";
import { HALVES, STUDY } from "./labels/halves.js";
import { maintainersTrees } from "./labels/maintainers.js";
import { printDetail, printReasons, printTotals } from "./labels/report.js";
import { isObserved, observe, observedTrees, programsOf } from "./labels/runs.js";
import { judge } from "./labels/verdicts.js";
import { PROGRAMS } from "./programs/index.js";

const USAGE = `usage: npm run reasons -- [CLONES] [--half study|held-out] [--tool bin/shmod.js] [--only maintainers|runs]
  [--totals | --detail | --run | --observe]
CLONES holds a clone of each repository in bench/lists/, named owner+name. Only the labels from maintainers need it.`;

function refuse(message) {
  console.error(message);
  process.exit(2);
}

async function mapInParallel(items, action) {
  const results = [];
  const waiting = items.entries();
  const work = async () => {
    for (const [index, item] of waiting) results[index] = await action(item);
  };
  await Promise.all(Array.from({ length: availableParallelism() }, work));
  return results;
}

const { values: options, positionals } = parseArgs({
  allowPositionals: true,
  options: {
    half: { type: "string" },
    tool: { type: "string", default: SHMOD[1] },
    only: { type: "string" },
    observe: { type: "boolean" },
    run: { type: "boolean" },
    totals: { type: "boolean" },
    detail: { type: "boolean" },
  },
});
const halves = options.half ? [options.half] : options.detail ? [STUDY] : HALVES;
const SOURCES = { maintainers: (half) => maintainersTrees(positionals[0], half), runs: observedTrees };
const sources = options.only ? [options.only] : Object.keys(SOURCES);
const needsClones = sources.includes("maintainers") && !options.run && !options.observe;
if ((needsClones && positionals.length !== 1) || !HALVES.includes(halves[0]) || !SOURCES[sources[0]]) refuse(USAGE);
if (options.detail && halves[0] !== STUDY) refuse("--detail is for the study half: the other is read only as totals");
if (!existsSync(options.tool)) refuse(`--tool: there is no file ${options.tool}`);

async function score(half) {
  const trees = sources.flatMap((source) => SOURCES[source](half));
  const results = await mapInParallel(trees, (tree) => judge([SHMOD[0], resolve(options.tool)], tree));
  const [findings, verdicts] = ["findings", "verdicts"].map((part) => results.flatMap((result) => result[part]));
  printTotals(half, verdicts);
  if (!options.totals) printReasons(half, findings, verdicts);
  if (options.detail) printDetail(verdicts);
}

function runRewritten(half) {
  const trees = observedTrees(half);
  const broken = trees.filter(({ project: name, expected }) => {
    const program = PROGRAMS[name];
    const found = difference(expected, transcript(program, installed(name, program), shmodAt(options.tool)));
    if (found && half === STUDY) console.log(`${name}: ${found}`);
    return found !== undefined;
  });
  console.log(`${half}: ${broken.length} of ${trees.length} programs broken`);
}

async function observeMissing(half) {
  for (const name of programsOf(half).filter((each) => !isObserved(each))) {
    console.log(`observing ${name}`);
    await observe(name);
  }
}

const action = options.observe ? observeMissing : options.run ? runRewritten : score;
for (const half of halves) await action(half);
