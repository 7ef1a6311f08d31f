/** npm run reasons -- CLONES: judges each reason that shmod gives by labels from maintainers and from runs. */
import { existsSync } from "node:fs";
import { availableParallelism } from "node:os";
import { resolve } from "node:path";
import { parseArgs } from "node:util";
import { SHMOD } from "./debian.js";
import { HALVES, STUDY } from "./labels/halves.js";
import { maintainersTrees } from "./labels/maintainers.js";
import { printDetail, printReasons, printTotals } from "./labels/report.js";
import { judge } from "./labels/verdicts.js";

const USAGE = "usage: npm run reasons -- CLONES [--half study|held-out] [--tool bin/shmod.js] [--totals] [--detail]";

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
    totals: { type: "boolean" },
    detail: { type: "boolean" },
  },
});
const halves = options.half ? [options.half] : options.detail ? [STUDY] : HALVES;
if (positionals.length !== 1 || !HALVES.includes(halves[0])) refuse(USAGE);
if (options.detail && halves[0] !== STUDY) refuse("--detail is for the study half: the other is read only as totals");
if (!existsSync(options.tool)) refuse(`--tool: there is no file ${options.tool}`);
const shmod = [SHMOD[0], resolve(options.tool)];

for (const half of halves) {
  const results = await mapInParallel(maintainersTrees(positionals[0], half), (tree) => judge(shmod, tree));
  const [findings, verdicts] = ["findings", "verdicts"].map((part) => results.flatMap((result) => result[part]));
  printTotals(half, verdicts);
  if (!options.totals) printReasons(half, findings, verdicts);
  if (options.detail) printDetail(verdicts);
}
