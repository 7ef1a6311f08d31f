/** npm run figures [-- [PROGRAM…]]: hazards removed and programs broken, for shmod and for ShellCheck's own fixes. */
import { cpSync } from "node:fs";
import { join } from "node:path";
import { copyOf, corpus, printTable, requireCommands, scratch, scriptsIn, unpacked } from "./debian.js";
import { blankDirectives, countHazards, FIXERS, isSmall } from "./fixers.js";
import { inSandbox } from "./sandbox.js";
import { WORKLOADS } from "./workloads.js";

/** The names of the fixers after which a program's transcript differs. */
function breakersOf(name) {
  const { packages, prepare, work } = WORKLOADS[name];
  const original = scratch();
  for (const each of packages) cpSync(unpacked(each), original, { recursive: true, verbatimSymlinks: true });
  if (prepare) inSandbox(original, prepare);
  const transcript = (fix) => {
    const copy = copyOf(original);
    fix(copy, scriptsIn(copy));
    return inSandbox(copy, work);
  };
  const expected = transcript(() => undefined);
  if (!/^= 0$/m.test(expected) || expected !== transcript(() => undefined))
    throw new Error(`${name} does not run repeatably before any rewrite:\n${expected}`);
  if (process.env.VERBOSE) console.log(expected);
  return Object.keys(FIXERS).filter((fixer) => {
    const [lines, wanted] = [transcript(FIXERS[fixer]), expected].map((text) => text.split("\n"));
    const at = wanted.findIndex((line, index) => line !== lines[index]);
    if (at >= 0)
      console.log(`${name}, after ${fixer}: ${JSON.stringify(wanted[at])} became ${JSON.stringify(lines[at])}`);
    return at >= 0 || lines.length !== wanted.length;
  });
}

requireCommands(
  ["bwrap", "git", "patch", "make", "cc", "autoreconf", "automake", "libtoolize"],
  "bubblewrap git patch make gcc autoconf automake libtool",
);

const chosen = process.argv.slice(2);
const names = chosen.length > 0 ? chosen : Object.keys(WORKLOADS);
const breakers = names.map(breakersOf);
if (chosen.length === 0) {
  const original = corpus();
  const paths = scriptsIn(original);
  blankDirectives(original, paths);
  const counted = paths.filter((path) => isSmall(join(original, path)));
  const before = countHazards(original, counted);
  const rows = Object.entries(FIXERS).map(([fixer, fix]) => {
    const copy = corpus(original);
    fix(copy, paths);
    const left = countHazards(copy, counted);
    const broken = names.filter((_, index) => breakers[index].includes(fixer));
    return [
      `\`${fixer}\``,
      left,
      `${(100 - (100 * left) / before).toFixed(1)}%`,
      broken.length > 0 ? `${broken.length}: ${broken.join(", ")}` : 0,
    ];
  });
  printTable(`${before} hazards in ${counted.length} of ${paths.length} scripts; ${names.length} programs`, [
    ["Fixer", "Hazards left", "Removed", "Programs broken"],
    ...rows,
  ]);
}
process.exitCode = breakers.some((fixers) => fixers.includes("shmod")) ? 1 : 0;
